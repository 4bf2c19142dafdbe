/** How many seeds would narrow an interval. Whether they would find a gap is unknown: the one seen may be noise. */
import type { SeedsNeeded } from '../types';
import { type Estimate, Z_95 } from './estimate';

/** Likelihoods are bounded within these many points, other metrics within this share of their mean. */
const MARGINS = [0.05, 0.02, 0.01];

/** A margin is worth naming if it is at most this share of the present one. */
const WORTHWHILE_SHARE = 0.75;

const isLikelihood = ({ test }: Estimate): boolean => test === 'mcnemar' || test === 'fisher';

export function seedsToBound(estimate: Estimate, margin: number): number {
  const normal = ((Z_95 * estimate.sd) / margin) ** 2;
  // Even when no seed disagrees, Wilson's interval has some width.
  return isLikelihood(estimate)
    ? Math.max(normal, (Z_95 ** 2 * (1 - margin)) / margin)
    : normal + Z_95 ** 2 / 2;
}

/** Upward, to two digits: the figure is no more precise than that. */
function roughly(seeds: number): number {
  const unit = 10 ** Math.max(0, Math.floor(Math.log10(seeds)) - 1);
  return Math.ceil(seeds / unit) * unit;
}

/** The seeds to reach the widest margin that would be a real gain; null if the interval is within the finest. */
export function seedsNeeded(estimate: Estimate): SeedsNeeded | null {
  const { count, interval, baselineMean, variantMean } = estimate;
  const scale = isLikelihood(estimate) ? 1 : Math.max(baselineMean, variantMean);
  const margins = MARGINS.map((margin) => margin * scale);
  const finest = margins[margins.length - 1];
  const present = interval ? (interval.high - interval.low) / 2 : Infinity;
  if (present <= finest) return null;
  const size =
    margins.find(
      (margin) => margin <= WORTHWHILE_SHARE * present && seedsToBound(estimate, margin) > count,
    ) ?? finest;
  return { seeds: roughly(Math.max(seedsToBound(estimate, size), count + 1)), goal: 'bound', size };
}
