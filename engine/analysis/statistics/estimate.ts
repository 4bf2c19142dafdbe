import normalQuantile from '@stdlib/stats-base-dists-normal-quantile';
import type { Difference, Interval } from '../types';

export const ALPHA = 0.05;

/** The standard normal value that leaves this share above it. */
export const zAbove = (share: number): number => normalQuantile(1 - share, 0, 1);

export const Z_95 = zAbove(ALPHA / 2);

/** What a two-sided test says of a variant less its baseline. */
export interface Estimate extends Pick<
  Difference,
  'test' | 'count' | 'baselineMean' | 'variantMean' | 'difference' | 'interval' | 'p'
> {
  /** No seed showed any difference. */
  identical: boolean;
  /** Of the difference that one seed shows: as observed, and if the means were equal. */
  sd: number;
  nullSd: number;
}

export interface Located extends Interval {
  centre: number;
}

/** The interval of `variant` less `baseline` from their own intervals, as in Newcombe (1998). */
export function squareAndAdd(variant: Located, baseline: Located, correlation = 0): Interval {
  const reach = (a: number, b: number): number =>
    Math.sqrt(Math.max(0, a * a - 2 * correlation * a * b + b * b));
  const difference = variant.centre - baseline.centre;
  return {
    low: difference - reach(variant.centre - variant.low, baseline.high - baseline.centre),
    high: difference + reach(variant.high - variant.centre, baseline.centre - baseline.low),
  };
}
