/** When a run has seeds enough to know each difference in OOM likelihood within a given margin. */
import { InputError } from '@engine/input/input-error';
import { mcnemar, pairCounts, wilson } from '@engine/analysis/statistics/proportions';
import { precisionText } from './blocks';
import type { PrecisionOutcome } from './types';

export type { PrecisionOutcome };

/** For each sweep point, for each variant, whether each seed ran out of memory. */
export type OomGrid = boolean[][][];

export const DEFAULT_MOST_SEEDS = 1000;

const FINEST_MARGIN = 0.001;
const COARSEST_MARGIN = 0.5;

/**
 * A sample that by luck holds few of the rarer outcome has a narrow interval in the wrong place, and a rule that
 * went by that interval alone would stop on just those. So it imagines this many more seeds of each outcome.
 */
const IMAGINED_SEEDS = 5;

/** Each round has this many times the seeds of the last. */
const GROWTH = 1.25;

export function checkMargin(margin: number): void {
  if (margin >= FINEST_MARGIN && margin <= COARSEST_MARGIN) return;
  throw new InputError({
    key: '--precision',
    message: `The precision must be from ${FINEST_MARGIN * 100} to ${COARSEST_MARGIN * 100} points`,
    suggestion: 'Write it as 3% or 0.03.',
  });
}

function likelihoodReach(ooms: boolean[], imagined: number): number {
  const count = ooms.filter(Boolean).length;
  const { probability, low, high } = wilson(count + imagined, ooms.length + 2 * imagined);
  return Math.max(probability - low, high - probability);
}

function differenceReach(baseline: boolean[], variant: boolean[], imagined: number): number {
  const counts = pairCounts(baseline, variant);
  counts.baselineOnly += imagined;
  counts.variantOnly += imagined;
  const { difference, interval } = mcnemar(counts);
  return interval ? Math.max(difference - interval.low, interval.high - difference) : 1;
}

/** How far the widest 95% interval reaches from its estimate. Every pair counts, as any variant may be the baseline. */
export function widestReach(grid: OomGrid, imagined = 0): number {
  let widest = 0;
  for (const variants of grid) {
    if (variants.length === 1) widest = Math.max(widest, likelihoodReach(variants[0], imagined));
    for (const [index, variant] of variants.entries()) {
      for (const baseline of variants.slice(0, index))
        widest = Math.max(widest, differenceReach(baseline, variant, imagined));
    }
  }
  return widest;
}

/** The first round: the fewest seeds that would all but surely show something as common as the margin. */
export function firstRoundSeeds(margin: number): number {
  let seeds = 1;
  while (wilson(0, seeds).high > margin) seeds++;
  return seeds;
}

/** How many seeds the run should have, given those in `grid`: no more, once it may stop. */
export function seedsForPrecision(grid: OomGrid, margin: number, mostSeeds: number): number {
  const seeds = grid[0][0].length;
  if (Math.max(widestReach(grid), widestReach(grid, IMAGINED_SEEDS)) <= margin) return seeds;
  return Math.max(seeds, Math.min(mostSeeds, Math.ceil(seeds * GROWTH)));
}

/** `grid` is null while the run is unfinished, and empty if every result is exact. */
export function precisionOutcome(
  goal: Pick<PrecisionOutcome, 'margin' | 'mostSeeds' | 'variantCount'>,
  grid: OomGrid | null,
): PrecisionOutcome {
  const measured = grid?.length ? { seeds: grid[0][0].length, reach: widestReach(grid) } : null;
  const reached = grid && (!measured || measured.reach <= goal.margin);
  const figures = { ...goal, reached, exact: grid?.length === 0, measured };
  return { ...figures, text: precisionText(figures) };
}
