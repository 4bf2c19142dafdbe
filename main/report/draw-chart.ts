/** Draws the window's charts without a window. */
import { createCanvas, GlobalFonts } from '@napi-rs/canvas';
import { Chart, type ChartItem } from 'chart.js';
import { type ChartImage, type ChartSpec, FONT_FAMILY, registerCharts, standalone } from '@main/charts';
import type { Picture, Pictures, ReportDocument } from './document';
import { FONT_URLS } from './font';

const PAGE_WIDTH = 720;
const COLUMN_GAP = 20;
const PLOT_HEIGHTS = { 1: 250, 2: 220 };

/** About 260 dots an inch on paper. */
const PIXEL_RATIO = 2.5;

let prepared = false;

function prepare(): void {
  if (prepared) return;
  for (const [family, url] of Object.entries(FONT_URLS)) {
    GlobalFonts.register(Buffer.from(url.slice(url.indexOf(',') + 1), 'base64'), family);
  }
  registerCharts();
  Chart.defaults.font.family = [...Object.keys(FONT_URLS).map((family) => `"${family}"`), FONT_FAMILY].join(
    ', ',
  );
  prepared = true;
}

async function draw({ config, width, height }: ChartImage): Promise<Picture> {
  prepare();
  const canvas = createCanvas(width, height);
  const chart = new Chart(canvas as unknown as ChartItem, config);
  try {
    return { png: await canvas.encode('png'), width, height };
  } finally {
    chart.destroy();
  }
}

/** With its title and caption, at print resolution. */
export const drawStandalone = (spec: ChartSpec): Promise<Picture> => draw(standalone(spec));

/** On white like a standalone chart, but the page sets its title and caption as text. */
function drawFigure(spec: ChartSpec, columns: 1 | 2): Promise<Picture> {
  const config = {
    ...standalone(spec).config,
    options: { ...spec.config('print').options, devicePixelRatio: PIXEL_RATIO },
  };
  const width = (PAGE_WIDTH - COLUMN_GAP * (columns - 1)) / columns;
  return draw({ config, width, height: spec.height ?? PLOT_HEIGHTS[columns] });
}

export async function drawFigures({ firstPage, sections }: ReportDocument): Promise<Pictures> {
  const pictures: Pictures = new Map();
  for (const block of [...firstPage, ...sections].flatMap(({ blocks }) => blocks)) {
    if (block.kind !== 'charts') continue;
    for (const spec of block.charts) pictures.set(spec, await drawFigure(spec, block.columns));
  }
  return pictures;
}
