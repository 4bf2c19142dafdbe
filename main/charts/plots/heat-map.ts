import type { Chart, ChartConfiguration, ScaleOptions } from 'chart.js';
import type { DatumNotes } from '../chart-spec';
import { axis, configuration, frame } from '../frame';
import { inkOn, THEMES, translucent, type ThemeName } from '../theme';

export interface HeatAxis {
  name: string;
  labels: string[];
}

export interface HeatCell extends DatumNotes {
  /** Indexes into the axes' labels. */
  x: number;
  y: number;
  colour: string;
  figure: string;
  marked: boolean;
  cutShort: boolean;
}

const CELL_GAP = 2;

function labelledAxis({ name, labels }: HeatAxis, theme: ThemeName): ScaleOptions<'category'> {
  const { title, ticks } = axis(name, theme);
  return {
    type: 'category',
    labels,
    offset: true,
    title,
    ticks: { color: ticks?.color, font: { size: 11 } },
    grid: { display: false },
    border: { display: false },
  } as ScaleOptions<'category'>;
}

export function heatMap(cells: HeatCell[], x: HeatAxis, y: HeatAxis, theme: ThemeName): ChartConfiguration {
  const colours = cells.map(({ colour }) => colour);
  const dataset = {
    data: cells.map((cell) => ({ ...cell, x: x.labels[cell.x], y: y.labels[cell.y] })),
    backgroundColor: colours,
    hoverBackgroundColor: colours,
    borderRadius: 3,
    borderColor: THEMES[theme].ink,
    borderWidth: cells.map(({ marked }) => (marked ? 2 : 0)),
    width: ({ chart }: { chart: Chart }) => (chart.chartArea?.width ?? 0) / x.labels.length - CELL_GAP,
    height: ({ chart }: { chart: Chart }) => (chart.chartArea?.height ?? 0) / y.labels.length - CELL_GAP,
  };
  const { plugins, ...options } = frame(theme);
  return configuration(
    'matrix',
    { datasets: [dataset] },
    {
      ...options,
      interaction: { mode: 'nearest', intersect: true },
      scales: { x: labelledAxis(x, theme), y: { ...labelledAxis(y, theme), reverse: true } },
      plugins: {
        ...plugins,
        hatching: {
          stripes: cells.map(({ cutShort, colour }) => (cutShort ? translucent(inkOn(colour), 0.2) : null)),
        },
        cellLabels: { cells: cells.map(({ figure, colour }) => ({ text: figure, ink: inkOn(colour) })) },
      },
    },
  );
}
