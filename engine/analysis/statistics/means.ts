import tCdf from '@stdlib/stats-base-dists-t-cdf';
import tQuantile from '@stdlib/stats-base-dists-t-quantile';
import type { Interval, Spread } from '../types';
import { ALPHA, type Estimate } from './estimate';
import { quantile, sorted } from './quantiles';

interface Moments {
  mean: number;
  variance: number;
}

/** Measured from the first value, so that equal values give exactly that mean and no variance. */
function moments(values: number[]): Moments {
  let sum = 0;
  for (const value of values) sum += value - values[0];
  const mean = values[0] + sum / values.length;
  let squares = 0;
  for (const value of values) squares += (value - mean) ** 2;
  return { mean, variance: squares / Math.max(1, values.length - 1) };
}

/** Most calls share their degrees of freedom with the last, and the quantile is costly. */
let lastCritical = { freedom: 0, value: 0 };

function tInterval(centre: number, standardError: number, freedom: number): Interval {
  if (standardError === 0) return { low: centre, high: centre };
  if (lastCritical.freedom !== freedom) lastCritical = { freedom, value: tQuantile(1 - ALPHA / 2, freedom) };
  const reach = lastCritical.value * standardError;
  return { low: centre - reach, high: centre + reach };
}

/** Of at least one value, none of them negative. */
export function spread(values: number[]): Spread {
  const count = values.length;
  const { mean, variance } = moments(values);
  const { low, high } = tInterval(mean, Math.sqrt(variance / count), count - 1);
  const ascending = sorted(values);
  const [min, p10, p25, median, p75, p90, max] = [0, 0.1, 0.25, 0.5, 0.75, 0.9, 1].map((share) =>
    quantile(ascending, share),
  );
  return { count, mean, low: Math.max(0, low), high, min, p10, p25, median, p75, p90, max };
}

interface Sample extends Pick<
  Estimate,
  'test' | 'count' | 'baselineMean' | 'variantMean' | 'difference' | 'sd'
> {
  standardError: number;
  freedom: number;
}

/**
 * Without variance t would be infinite, and one rescue more in both of two seeds would pass for certain.
 * A metric is known only to its resolution, so half of that stands in for the standard deviation.
 */
function tTest({ standardError, freedom, ...sample }: Sample, resolution: number): Estimate {
  const { count, difference } = sample;
  const sd = sample.sd || resolution / 2;
  const t = Math.abs(difference) / (standardError || sd / Math.sqrt(count));
  return {
    ...sample,
    interval: count < 2 ? null : tInterval(difference, standardError, freedom),
    p: count < 2 ? null : 2 * tCdf(-t, freedom),
    identical: difference === 0 && standardError === 0,
    sd,
    nullSd: sd,
  };
}

/** Student's test of values paired by index. `resolution` is the least step between two values. */
export function pairedT(baseline: number[], variant: number[], resolution: number): Estimate {
  const count = baseline.length;
  const { mean, variance } = moments(variant.map((value, index) => value - baseline[index]));
  const sample: Sample = {
    test: 'paired-t',
    count,
    baselineMean: moments(baseline).mean,
    variantMean: moments(variant).mean,
    difference: mean,
    sd: Math.sqrt(variance),
    standardError: Math.sqrt(variance / count),
    freedom: count - 1,
  };
  return tTest(sample, resolution);
}

/** Welch's test of independent samples, whose variances may differ. */
export function welch(baseline: number[], variant: number[], resolution: number): Estimate {
  const [a, b] = [moments(baseline), moments(variant)];
  const [errorA, errorB] = [a.variance / baseline.length, b.variance / variant.length];
  const count = Math.min(baseline.length, variant.length);
  const weights = errorA ** 2 / (baseline.length - 1) + errorB ** 2 / (variant.length - 1);
  const sample: Sample = {
    test: 'welch',
    count,
    baselineMean: a.mean,
    variantMean: b.mean,
    difference: b.mean - a.mean,
    sd: Math.sqrt(a.variance + b.variance),
    standardError: Math.sqrt(errorA + errorB),
    freedom: weights > 0 ? (errorA + errorB) ** 2 / weights : count - 1,
  };
  return tTest(sample, resolution);
}
