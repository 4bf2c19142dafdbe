/** Labelling that Chart.js lacks: above all, figures on the chart itself, so that it reads without a tooltip. */
import type { Chart, ChartType, Plugin } from 'chart.js';
import type { MatrixElement } from 'chartjs-chart-matrix';
import { FONT_FAMILY } from './theme';

interface RowLabelOptions {
  rows: { name: string; text: string }[];
  ink: string;
}

interface CellLabelOptions {
  cells: { text: string; ink: string }[];
}

declare module 'chart.js' {
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- a merged declaration repeats the parameter
  interface PluginOptionsByType<TType extends ChartType> {
    rowLabels?: RowLabelOptions;
    cellLabels?: CellLabelOptions;
  }
}

export const BAR_THICKNESS = 16;
const GAP = 8;
/** A figure is set as narrow as this share of its width before anything is left out. */
const NARROWEST_FIGURE = 0.85;
/** Of each part of a shortened name. */
const MOST_LETTERS = 120;
const FEWEST_LETTERS = 5;
const NAME_FONT = `600 12px ${FONT_FAMILY}`;
const FIGURE_FONT = `12px ${FONT_FAMILY}`;

/** Shortens in the middle: names that are compared often differ only at an end. */
function shortened(text: string, mostLetters: number): string {
  const letters = [...text];
  if (letters.length <= mostLetters) return text;
  const head = Math.floor(mostLetters / 2);
  return [...letters.slice(0, head), '…', ...letters.slice(head + 1 - mostLetters)].join('');
}

/** In "VARIANT (run)" the longer part gives way first, so that both stay readable. */
function fitted(context: Chart['ctx'], name: string, width: number): string {
  const [, variant = name, run] = /^(.+?) \((.+)\)$/.exec(name) ?? [];
  let shown = name;
  for (
    let letters = Math.min(MOST_LETTERS, name.length);
    letters >= FEWEST_LETTERS && context.measureText(shown).width > width;
    letters--
  )
    shown = shortened(variant, letters) + (run ? ` (${shortened(run, letters)})` : '');
  return shown;
}

/** The bar's whisker and its tooltip show the interval too. */
const withoutInterval = (figure: string): string => figure.replace(/ \(.*\)/, '');

function widthIn(context: Chart['ctx'], font: string, text: string): number {
  context.font = font;
  return context.measureText(text).width;
}

/** Above each horizontal bar: its name on the left and its figure on the right. Intervals give way before names do. */
export const rowLabels: Plugin<ChartType, RowLabelOptions> = {
  id: 'rowLabels',
  afterDatasetsDraw({ ctx, chartArea, scales }, _args, { rows = [], ink }) {
    ctx.save();
    ctx.fillStyle = ink;
    ctx.textBaseline = 'alphabetic';
    const room = chartArea.width - 2 * GAP;
    const leastWidthOf = (figure: string): number => NARROWEST_FIGURE * widthIn(ctx, FIGURE_FONT, figure);
    const isCrowded = rows.some(
      ({ name, text }) => widthIn(ctx, NAME_FONT, name) + leastWidthOf(text) > room,
    );
    rows.forEach(({ name, text }, row) => {
      const y = scales.y.getPixelForValue(row) - BAR_THICKNESS / 2 - 6;
      const figure = isCrowded ? withoutInterval(text) : text;
      const leastFigureWidth = leastWidthOf(figure);
      ctx.font = NAME_FONT;
      const shownName = fitted(ctx, name, room - leastFigureWidth);
      const figureRoom = Math.max(leastFigureWidth, room - ctx.measureText(shownName).width);
      ctx.textAlign = 'left';
      ctx.fillText(shownName, chartArea.left + GAP / 2, y);
      ctx.font = FIGURE_FONT;
      ctx.textAlign = 'right';
      ctx.fillText(figure, chartArea.right, y, figureRoom);
    });
    ctx.restore();
  },
};

/** In each cell of a heat map that has room for it. */
export const cellLabels: Plugin<ChartType, CellLabelOptions> = {
  id: 'cellLabels',
  afterDatasetsDraw(chart, _args, { cells }) {
    const { ctx } = chart;
    ctx.save();
    cells?.forEach(({ text, ink }, index) => {
      const cell = chart.getDatasetMeta(0).data[index] as unknown as MatrixElement;
      const { x, y, width, height } = cell.getProps(['x', 'y', 'width', 'height'], true);
      ctx.font = `12px ${FONT_FAMILY}`;
      if (height < 13 || ctx.measureText(text).width > width - 2) return;
      ctx.fillStyle = ink;
      ctx.textAlign = 'center';
      ctx.textBaseline = 'middle';
      ctx.fillText(text, x + width / 2, y + height / 2);
    });
    ctx.restore();
  },
};

/** Chart.js sets the plot right against the legend, where a marker at 100% would touch it. */
export const legendGap: Plugin = {
  id: 'legendGap',
  afterInit({ legend }) {
    if (!legend) return;
    const fit = legend.fit.bind(legend);
    legend.fit = () => {
      fit();
      if (legend.height > 0) legend.height += GAP;
    };
  },
};
