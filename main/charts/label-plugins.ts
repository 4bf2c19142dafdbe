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
/** A figure is set as narrow as this share of its width before the name beside it is shortened. */
const NARROWEST_FIGURE = 0.85;

/** Shortens in the middle: names that are compared often differ only at an end. */
function fitted(context: Chart['ctx'], text: string, width: number): string {
  // In "VARIANT (run)" the colour names the variant too, so that gives way first.
  const [, variant = '', run] = /^(.+?)( \(.+\))$/.exec(text) ?? [];
  for (
    let kept = Math.min(60, variant.length - 2);
    kept > 0 && context.measureText(text).width > width;
    kept--
  )
    text = `${variant.slice(0, kept)}…${run}`;
  let shown = text;
  for (
    let half = Math.min(60, text.length >> 1);
    half > 1 && context.measureText(shown).width > width;
    half--
  ) {
    shown = `${text.slice(0, half - 1)}…${text.slice(1 - half)}`;
  }
  return shown;
}

/** Above each horizontal bar: its name on the left and its figure on the right. */
export const rowLabels: Plugin<ChartType, RowLabelOptions> = {
  id: 'rowLabels',
  afterDatasetsDraw({ ctx, chartArea, scales }, _args, { rows, ink }) {
    ctx.save();
    rows?.forEach(({ name, text }, row) => {
      const y = scales.y.getPixelForValue(row) - BAR_THICKNESS / 2 - 6;
      ctx.fillStyle = ink;
      ctx.textBaseline = 'alphabetic';
      const room = chartArea.width - 2 * GAP;
      ctx.font = `12px ${FONT_FAMILY}`;
      const leastFigureWidth = NARROWEST_FIGURE * ctx.measureText(text).width;
      ctx.font = `600 12px ${FONT_FAMILY}`;
      const shownName = fitted(ctx, name, room - leastFigureWidth);
      const figureRoom = Math.max(leastFigureWidth, room - ctx.measureText(shownName).width);
      ctx.textAlign = 'left';
      ctx.fillText(shownName, chartArea.left + GAP / 2, y);
      ctx.font = `12px ${FONT_FAMILY}`;
      ctx.textAlign = 'right';
      ctx.fillText(text, chartArea.right, y, figureRoom);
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
