import binomialCdf from '@stdlib/stats-base-dists-binomial-cdf';
import hypergeometricPmf from '@stdlib/stats-base-dists-hypergeometric-pmf';
import type { Likelihood } from '../types';
import { type Estimate, type Located, squareAndAdd, Z_95 } from './estimate';

/** Wilson's score interval. Without trials, anything is possible. */
export function wilson(count: number, trials: number): Likelihood {
  if (trials === 0) return { count, probability: 0, low: 0, high: 1 };
  const z2 = Z_95 ** 2;
  const centre = (count + z2 / 2) / (trials + z2);
  const reach = (Z_95 * Math.sqrt((count * (trials - count)) / trials + z2 / 4)) / (trials + z2);
  return {
    count,
    probability: count / trials,
    low: count === 0 ? 0 : centre - reach,
    high: count === trials ? 1 : centre + reach,
  };
}

function located(count: number, trials: number): Located {
  const { probability, low, high } = wilson(count, trials);
  return { centre: probability, low, high };
}

/** Pairs, by which of their two trials had the event. */
export interface PairCounts {
  both: number;
  baselineOnly: number;
  variantOnly: number;
  neither: number;
}

export function pairCounts(baseline: boolean[], variant: boolean[]): PairCounts {
  const counts: PairCounts = { both: 0, baselineOnly: 0, variantOnly: 0, neither: 0 };
  baseline.forEach((happened, pair) => {
    if (happened === variant[pair]) counts[happened ? 'both' : 'neither']++;
    else counts[happened ? 'baselineOnly' : 'variantOnly']++;
  });
  return counts;
}

/** The phi coefficient with Newcombe's continuity correction. */
function correlation({ both, baselineOnly, variantOnly, neither }: PairCounts, pairs: number): number {
  const margins =
    (both + baselineOnly) * (variantOnly + neither) * (both + variantOnly) * (baselineOnly + neither);
  if (margins === 0) return 0;
  const cross = both * neither - baselineOnly * variantOnly;
  return (cross > 0 ? Math.max(0, cross - pairs / 2) : cross) / Math.sqrt(margins);
}

/** McNemar's exact test, with Newcombe's interval for paired proportions. */
export function mcnemar(counts: PairCounts): Estimate {
  const { both, baselineOnly, variantOnly, neither } = counts;
  const discordant = baselineOnly + variantOnly;
  const pairs = both + discordant + neither;
  const baseline = located(both + baselineOnly, pairs);
  const variant = located(both + variantOnly, pairs);
  const difference = (variantOnly - baselineOnly) / pairs;
  const tail = binomialCdf(Math.min(baselineOnly, variantOnly), discordant, 0.5);
  return {
    test: 'mcnemar',
    count: pairs,
    baselineMean: baseline.centre,
    variantMean: variant.centre,
    difference,
    interval: squareAndAdd(variant, baseline, correlation(counts, pairs)),
    p: Math.min(1, 2 * tail),
    identical: discordant === 0,
    sd: Math.sqrt(discordant / pairs - difference ** 2),
    nullSd: Math.sqrt(discordant / pairs),
  };
}

export interface EventCount {
  count: number;
  trials: number;
}

/** The chance of all tables with these margins that are no likelier than the one seen. */
function fisherP(baseline: EventCount, variant: EventCount): number {
  const events = baseline.count + variant.count;
  const chance = (count: number): number =>
    hypergeometricPmf(count, baseline.trials + variant.trials, events, variant.trials);
  const seenWithRounding = chance(variant.count) * (1 + 1e-7);
  let p = 0;
  for (let count = 0; count <= Math.min(events, variant.trials); count++) {
    const table = chance(count);
    if (table <= seenWithRounding) p += table;
  }
  return Math.min(1, p);
}

/** Fisher's exact test, with Newcombe's interval for independent proportions. */
export function fisher(baselineCount: EventCount, variantCount: EventCount): Estimate {
  const baseline = located(baselineCount.count, baselineCount.trials);
  const variant = located(variantCount.count, variantCount.trials);
  const variance = (share: number): number => share * (1 - share);
  const nullSd = Math.sqrt(2 * variance((baseline.centre + variant.centre) / 2));
  return {
    test: 'fisher',
    count: Math.min(baselineCount.trials, variantCount.trials),
    baselineMean: baseline.centre,
    variantMean: variant.centre,
    difference: variant.centre - baseline.centre,
    interval: squareAndAdd(variant, baseline),
    p: fisherP(baselineCount, variantCount),
    identical: nullSd === 0,
    sd: Math.sqrt(variance(baseline.centre) + variance(variant.centre)),
    nullSd,
  };
}
