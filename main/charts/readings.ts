/** One metric of one cell, in the form that every chart of it needs. */
import {
  formatCount,
  formatInterval,
  formatLikelihood,
  formatValue,
  isAllExact,
  pointKey,
} from '@engine/analysis/format';
import type { Analysis, CellAnalysis, Interval, Likelihood, Spread } from '@engine/analysis/types';
import { COUNTER_NAMES, METRICS, type CounterName, type MetricInfo } from '@engine/experiment/metrics';

export type ChartedMetric = 'oom' | 'minFreeBytes' | CounterName;
/** The three that every result opens with. */
export const HEADLINE_METRICS: ChartedMetric[] = ['oom', 'evictedPages', 'pagerBytes'];

export const CHARTED_METRICS = [
  ...new Set<ChartedMetric>([...HEADLINE_METRICS, 'minFreeBytes', ...COUNTER_NAMES]),
];

/** Those that the engines of all its runs recorded. */
export const chartedMetrics = ({ unrecorded = [] }: Analysis): ChartedMetric[] =>
  CHARTED_METRICS.filter((metric) => !unrecorded.includes(metric as CounterName));

const HEADLINE_NAMES: Partial<Record<ChartedMetric, { id: string; title: string }>> = {
  oom: { id: 'oom', title: 'OOM likelihood' },
  evictedPages: { id: 'eviction', title: 'Eviction' },
  pagerBytes: { id: 'pager-traffic', title: 'Pager traffic' },
};

export const nameOf = (metric: ChartedMetric): { id: string; title: string } =>
  HEADLINE_NAMES[metric] ?? {
    id: metric.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`),
    title: METRICS[metric].label,
  };

export interface Reading {
  value: number;
  whisker: Interval;
  core?: Interval;
  /** The value with its 95% interval. */
  figure: string;
  detail: string;
  /** Of the trials counted, those that an OOM ended early. */
  cutShortTrials?: number;
}

export function likelihoodReading(oom: Likelihood, trials: number): Reading {
  const figure = formatLikelihood(oom);
  const detail = `${figure}, ${oom.count} of ${formatCount(trials, 'trial')}`;
  const { low, high } = oom.exact ? { low: oom.probability, high: oom.probability } : oom;
  return { value: oom.probability, whisker: { low, high }, figure, detail };
}

export function spreadReading(
  { mean, low, high, p10, p90, count }: Spread,
  unit: MetricInfo['unit'],
  cutShortTrials = 0,
): Reading {
  const core = { low: Math.max(0, low), high };
  const whisker = { low: p10, high: p90 };
  const figure = formatValue(mean, unit) + (low < high ? ` (${formatInterval(core, unit)})` : '');
  const spread = p10 < p90 ? `, 80% within ${formatInterval(whisker, unit)}` : '';
  const cut = cutShortTrials > 0 ? `, ${cutShortTrials} cut short by an OOM` : '';
  return {
    value: mean,
    whisker,
    core,
    cutShortTrials,
    figure,
    detail: `${figure}, ${formatCount(count, 'trial')}${cut}${spread}`,
  };
}

/** The values that an axis must reach to show these readings. */
export const reach = (readings: Reading[]): number[] =>
  readings.map(({ value, whisker, core }) => Math.max(value, whisker.high, core?.high ?? 0));

export function howToRead(metric: ChartedMetric, cells: CellAnalysis[]): string {
  if (isAllExact(cells))
    return `${metric === 'oom' ? 'Share of trials that ran out of memory' : 'Per trial'}. Nothing is left to chance, so there is no interval.`;
  if (metric === 'oom') return 'Share of trials that ran out of memory, with its 95% Wilson interval.';
  return 'Mean per trial, its 95% interval (thick) and the middle 80% of trials (thin).';
}

/** Finds the cell of a variant at a point, by the point's index. It is absent until it has a trial. */
export function cellFinder(analysis: Analysis): (variant: string, point: number) => CellAnalysis | undefined {
  const cells = new Map(analysis.cells.map((cell) => [pointKey(cell.point) + cell.variant, cell]));
  return (variant, point) => cells.get(pointKey(analysis.points[point] ?? {}) + variant);
}

export function cellsAt(analysis: Analysis, point: number): CellAnalysis[] {
  const key = pointKey(analysis.points[point] ?? {});
  return analysis.cells.filter((cell) => pointKey(cell.point) === key);
}
