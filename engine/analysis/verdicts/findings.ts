/** Which differences a sentence may state. */
import { shareOfMean } from '../qualify';
import type { Contrast, Difference } from '../types';

/** A smaller change, however certain, is left to the tables. */
const LEAST_SHARE = 0.01;

/** A lone seed's difference is stated as what that seed did, unless more seeds are on their way. */
export const differs = ({ outcome, difference, provisional }: Difference): boolean =>
  outcome === 'higher' || outcome === 'lower' || (outcome === 'untested' && difference !== 0 && !provisional);

export const isFinding = (difference: Difference): boolean =>
  differs(difference) && shareOfMean(difference) >= LEAST_SHARE;

/** Whether one side runs out of memory more often, which changes what every other figure means. */
export const isFatal = ({ metrics }: Contrast): boolean => differs(metrics.oom);

const STRIKING_GAP = 0.5;

/** Whether a gap in OOM likelihood is too wide to pass over, even if the seeds are too few to prove it. */
export const isStriking = ({ metrics: { oom } }: Contrast): boolean =>
  !oom.provisional && Math.abs(oom.difference) >= STRIKING_GAP;

/** Whether a finding over whole trials is more than the effect of some trials having ended sooner. */
export const holdsWhileAlive = (whole: Difference, alive: Difference): boolean =>
  !alive.truncated || (isFinding(alive) && whole.difference * alive.difference > 0);
