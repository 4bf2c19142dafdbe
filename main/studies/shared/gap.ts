/** The difference between two lists of trials that are paired by seed. */
import { METRICS, type MetricName, type MetricUnit } from '@engine/experiment/metrics';
import type { Gap, InquiryTrial } from './inquiry-types';
import { pairedTest } from '@engine/analysis/statistics/paired';

export interface TestedGap extends Gap {
  p: number;
}

export const isMetric = (name: string): name is MetricName => Object.hasOwn(METRICS, name);

/** `name` is a metric's, or else a span's label. */
export function describeMetric(name: string): { label: string; unit: MetricUnit } {
  if (!isMetric(name)) return { label: `Mean "${name}" time`, unit: 'ms' };
  const { label, unit } = METRICS[name];
  return {
    unit,
    label: name === 'oom' ? 'OOM likelihood' : name === 'oomTimeMs' ? 'Time without OOM' : label,
  };
}

/** Null for a span that the trial never finished. */
export function valueOf({ metrics, spans }: InquiryTrial, name: string): number | null {
  if (name === 'oomTimeMs') return metrics.oomTimeMs ?? metrics.endTimeMs;
  return isMetric(name) ? Number(metrics[name]) : (spans.find(({ label }) => label === name)?.meanMs ?? null);
}

export function gapOf(
  baseline: InquiryTrial[],
  variant: InquiryTrial[],
  name: string,
  exact: boolean,
): TestedGap {
  const seeds = baseline.map(({ seed }) => seed);
  const pairs = baseline
    .map((trial, index) => [valueOf(trial, name), valueOf(variant[index], name)])
    .filter((pair): pair is number[] => !pair.includes(null));
  if (pairs.length === 0)
    return { baselineMean: null, variantMean: null, difference: null, low: null, high: null, seeds, p: 1 };
  const [ofBaseline, ofVariant] = [0, 1].map((side) => pairs.map((pair) => pair[side]));
  const { unit } = describeMetric(name);
  const { baselineMean, variantMean, difference, interval, p } = pairedTest(ofBaseline, ofVariant, unit);
  const { low = null, high = null } = exact ? { low: difference, high: difference } : (interval ?? {});
  return { baselineMean, variantMean, difference, low, high, seeds, p: exact ? 0 : (p ?? 1) };
}

/** A difference under this share of the baseline counts as none, however sure it is. */
const NEGLIGIBLE_SHARE = 0.001;

/** The side of zero on which the whole interval lies, or else 0. */
export function sideOf({ low, high, difference, baselineMean }: Gap): number {
  if (low === null || high === null || Math.abs(difference ?? 0) < NEGLIGIBLE_SHARE * (baselineMean ?? 0))
    return 0;
  return low > 0 ? 1 : high < 0 ? -1 : 0;
}
