/** What all plots share: axes that carry units, the legend and the tooltip. */
import type { ChartConfiguration, ChartOptions, ScaleOptions } from 'chart.js';
import { formatNumber, scaleOf } from '@engine/analysis/format';
import type { MetricUnit } from '@engine/experiment/metrics';
import type { DatumNotes } from './chart-spec';
import { legend, type LegendSample } from './legend';
import { THEMES, type ThemeName } from './theme';
import type { VariantStyle } from './variant-style';

/** A quantity along an axis. Values are plotted in the unit of its title, so that ticks are round. */
export interface Measure {
  title: string;
  plot(value: number): number;
  /** Likelihoods always run from 0 to 100%. */
  max?: number;
}

export const largest = (values: number[]): number => values.reduce((a, b) => Math.max(a, b), 0);

export function measure(label: string, unit: MetricUnit, values: number[] = [], per = ''): Measure {
  const { divisor, suffix } = scaleOf(unit, largest(values));
  const unitName = suffix.trim() + per;
  return {
    title: label && unitName ? `${label} (${unitName})` : label + unitName,
    plot: (value) => value / divisor,
    max: unit === 'boolean' ? 100 : undefined,
  };
}

export function axis(title: string, theme: ThemeName): ScaleOptions<'linear'> {
  const { mutedInk, grid } = THEMES[theme];
  return {
    title: { display: title !== '', text: title, color: mutedInk, font: { size: 11 }, padding: 2 },
    ticks: { color: mutedInk, font: { size: 11 }, maxRotation: 0 },
    grid: { color: grid, tickLength: 5 },
    border: { color: grid },
  };
}

/** From zero, so that a small difference looks small. */
export function valueAxis({ title, max }: Measure, theme: ThemeName): ScaleOptions<'linear'> {
  const plain = axis(title, theme);
  return {
    ...plain,
    type: 'linear',
    min: 0,
    max,
    ticks: { ...plain.ticks, maxTicksLimit: 7, callback: (value) => formatNumber(Number(value)) },
  };
}

const LONGEST_ROW_NAME = 14;

/** Row `n` lies at `n`, from the top, and is named at the left. */
export function rowAxis(names: string[], theme: ThemeName): ScaleOptions<'linear'> {
  const shortened = (name: string): string =>
    name.length > LONGEST_ROW_NAME ? `${name.slice(0, LONGEST_ROW_NAME - 1)}…` : name;
  return {
    type: 'linear',
    reverse: true,
    min: -0.5,
    max: names.length - 0.5,
    grid: { display: false },
    border: { color: THEMES[theme].grid },
    afterBuildTicks: (scale) => {
      scale.ticks = names.map((_, value) => ({ value }));
    },
    ticks: {
      color: THEMES[theme].mutedInk,
      font: { size: 10 },
      autoSkip: false,
      padding: 0,
      callback: (row) => shortened(names[Number(row)]),
    },
  };
}

/** Without a `sample` there is no legend. */
export function frame(theme: ThemeName, sample?: LegendSample): ChartOptions {
  const { ink } = THEMES[theme];
  return {
    animation: false,
    responsive: false,
    maintainAspectRatio: false,
    locale: 'en-US',
    color: ink,
    interaction: { mode: 'nearest', intersect: false },
    plugins: {
      legend: sample ? legend(sample, theme) : { display: false },
      tooltip: {
        displayColors: false,
        callbacks: { title: () => '', label: ({ raw }) => (raw as DatumNotes).text ?? '' },
        filter: ({ raw }) => (raw as DatumNotes).text !== undefined,
      },
    },
  };
}

export const stroke = ({ colour, dash }: VariantStyle): object => ({
  borderColor: colour,
  backgroundColor: colour,
  borderDash: dash,
  borderWidth: 2,
});

export const errorBars = (colour: string, lineWidths: number[], whiskerSizes: number[]): object => ({
  errorBarColor: colour,
  errorBarWhiskerColor: colour,
  errorBarLineWidth: { v: lineWidths },
  errorBarWhiskerLineWidth: 1.25,
  errorBarWhiskerRatio: 0,
  errorBarWhiskerSize: { v: whiskerSizes },
});

/** Chart.js types a configuration by its one chart type; the catalogue holds several. */
export const configuration = (
  type: ChartConfiguration['type'],
  data: { labels?: string[]; datasets: object[] },
  options: ChartOptions,
): ChartConfiguration => ({ type, data, options }) as ChartConfiguration;
