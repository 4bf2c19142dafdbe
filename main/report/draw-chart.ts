/** Draws the window's charts without a window. */
import { createCanvas, GlobalFonts } from '@napi-rs/canvas';
import { Chart, type ChartItem } from 'chart.js';
import { type ChartImage, type ChartSpec, FONT_FAMILY, registerCharts, standalone } from '@main/charts';
import { allBlocks, type ChartBlock } from '@main/present';
import type { Picture, Pictures, ReportDocument } from './document';
import { FONT_URLS } from './font';

/** By how many stand side by side. Three are drawn wider than they are shown, so that their labels fit. */
const FIGURE_SIZES = {
  1: { width: 720, height: 250 },
  2: { width: 350, height: 220 },
  3: { width: 280, height: 210 },
};

type Columns = keyof typeof FIGURE_SIZES;

export const columnsOf = ({ charts, brief }: ChartBlock): Columns =>
  Math.min(charts.length, brief ? 3 : 2) as Columns;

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
function drawFigure(spec: ChartSpec, columns: Columns): Promise<Picture> {
  const config = {
    ...standalone(spec).config,
    options: { ...spec.config('print').options, devicePixelRatio: PIXEL_RATIO },
  };
  const { width, height } = FIGURE_SIZES[columns];
  return draw({ config, width, height: spec.height ?? height });
}

export async function drawFigures({ blocks }: ReportDocument): Promise<Pictures> {
  const pictures: Pictures = new Map();
  for (const block of allBlocks(blocks)) {
    if (block.kind !== 'chart') continue;
    for (const spec of block.charts) pictures.set(spec, await drawFigure(spec, columnsOf(block)));
  }
  return pictures;
}
