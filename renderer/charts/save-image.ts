import { Chart } from 'chart.js';
import { standalone, type ChartSpec } from '@main/charts';
import { saveBytes } from '../lab/client';

/** Saves a chart as a PNG for print, whatever the window's theme. Gives its name, or null if cancelled. */
export async function saveChartImage(spec: ChartSpec): Promise<string | null> {
  const { config, width, height } = standalone(spec);
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const chart = new Chart(canvas, config);
  try {
    const png = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
    if (!png) throw new Error('The image is too large to draw.');
    return await saveBytes(`${spec.id}.png`, new Uint8Array(await png.arrayBuffer()));
  } finally {
    chart.destroy();
  }
}
