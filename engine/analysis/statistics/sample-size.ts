import type { SeedsNeeded } from '../types';
import { type Estimate, Z_95, zAbove } from './estimate';

const Z_POWER = zAbove(0.2);

/** Past this, the difference seen is too small to chase, and a bound says more. */
const MOST_SEEDS_TO_CONFIRM = 5000;

/** Likelihoods are bounded within these many points, other metrics within this share of their mean. */
const MARGINS = [0.05, 0.01];

const isExact = ({ test }: Estimate): boolean => test === 'mcnemar' || test === 'fisher';

/** For 80% power: Connor (1987) for paired proportions, Guenther (1981) for means. */
export function seedsToConfirm(estimate: Estimate, alpha: number): number {
  const z = zAbove(alpha / 2);
  const size = Math.abs(estimate.difference);
  const normal = ((z * estimate.nullSd + Z_POWER * estimate.sd) / size) ** 2;
  // An exact test needs this many one-sided pairs before it can reach `alpha` at all.
  return isExact(estimate) ? Math.max(normal, Math.log2(2 / alpha) / size) : normal + z ** 2 / 2;
}

function seedsToBound(estimate: Estimate, margin: number): number {
  const normal = ((Z_95 * estimate.sd) / margin) ** 2;
  // Even when no seed disagrees, Wilson's interval has some width.
  return isExact(estimate) ? Math.max(normal, (Z_95 ** 2 * (1 - margin)) / margin) : normal;
}

/** Upward, to two digits: the figure is no more precise than that. */
function roughly(seeds: number): number {
  const unit = 10 ** Math.max(0, Math.floor(Math.log10(seeds)) - 1);
  return Math.ceil(seeds / unit) * unit;
}

/** What would settle a difference that a test at level `alpha` missed; null if it is within the finest margin. */
export function seedsNeeded(estimate: Estimate, alpha: number): SeedsNeeded | null {
  const { count, difference, interval, baselineMean, variantMean } = estimate;
  const scale = isExact(estimate) ? 1 : Math.max(baselineMean, variantMean);
  const [coarse, fine] = MARGINS.map((margin) => margin * scale);
  if (interval && Math.max(-interval.low, interval.high) <= fine) return null;
  const more = (seeds: number): number => roughly(Math.max(seeds, count + 1));
  const toConfirm = difference === 0 ? Infinity : seedsToConfirm(estimate, alpha);
  if (toConfirm <= Math.max(MOST_SEEDS_TO_CONFIRM, 4 * count)) {
    return { seeds: more(toConfirm), goal: 'confirm', size: Math.abs(difference) };
  }
  const size = seedsToBound(estimate, coarse) > count ? coarse : fine;
  return { seeds: more(seedsToBound(estimate, size)), goal: 'bound', size };
}
