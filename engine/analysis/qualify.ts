/** What a test alone would get wrong: results without chance, early looks, trifles, and savings made by dying. */
import { COUNTERS } from '../experiment/metrics';
import { isExact } from './chance';
import { shareOfMean, standsOut } from './format';
import type { Match } from './groups';
import type { Difference } from './types';

/** Haybittle and Peto's level for a look before the end, which leaves the final test as it is. */
const EARLY_LEVEL = 0.001;

/** Fewer seeds may all miss a rare OOM that changes every counter. */
const LEAST_EARLY_SEEDS = 8;

const NEGLIGIBLE_SHARE = 0.001;

export const isNegligible = (each: Difference): boolean =>
  each.unit !== 'boolean' && each.difference !== 0 && shareOfMean(each) < NEGLIGIBLE_SHARE;

/** The outcome and judgement of a difference that is known to be real. */
export function directionOf({ difference, better }: Difference): Pick<Difference, 'outcome' | 'judgement'> {
  const outcome = difference > 0 ? 'higher' : 'lower';
  return { outcome, judgement: better === 'neither' ? null : outcome === better ? 'better' : 'worse' };
}

/** Before the tests are corrected: where nothing is left to chance, there is nothing to test. */
export function markExact({ baseline, variant }: Match, differences: Difference[]): void {
  if (!isExact(baseline) || !isExact(variant)) return;
  for (const each of differences) {
    const interval = { low: each.difference, high: each.difference };
    const finding = each.difference === 0 ? { outcome: 'identical' } : directionOf(each);
    Object.assign(each, { exact: true, interval, p: null, adjustedP: null }, finding);
  }
}

const isUnfinished = ({ baseline, variant }: Match): boolean =>
  [baseline, variant].some(
    ({ run }) => run.trials.length < run.experiment.cells.length * run.experiment.seeds.length,
  );

function withholdIfEarly(each: Difference): void {
  if (each.exact) return;
  each.provisional = true;
  const isSafe = each.count >= LEAST_EARLY_SEEDS && (each.adjustedP ?? 1) < EARLY_LEVEL;
  if (standsOut(each) && !isSafe) Object.assign(each, { outcome: 'undetected', judgement: null });
}

/** After the tests are corrected. `differences` are those of one match, its OOM likelihood among them. */
export function qualify(match: Match, differences: Difference[]): void {
  if (isUnfinished(match)) differences.forEach(withholdIfEarly);
  const diesMore = differences.some(({ unit, outcome }) => unit === 'boolean' && outcome === 'higher');
  for (const each of differences.filter(standsOut)) {
    if (isNegligible(each)) Object.assign(each, { negligible: true, judgement: null });
    else if (diesMore && each.judgement === 'better' && Object.hasOwn(COUNTERS, each.metric))
      Object.assign(each, { noBenefit: true, judgement: null });
  }
}
