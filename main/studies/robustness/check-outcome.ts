/** What becomes of a finding under one change. docs/statistics.md gives the reasons. */
import type { CheckOutcome, Gap } from '../shared/inquiry-types';
import { ALPHA } from '@engine/analysis/statistics/estimate';
import { sideOf, type TestedGap } from '../shared/gap';

/** "No difference" holds while the interval stays within this many points, or for other metrics this share of the mean. */
const OOM_MARGIN = 0.25;
const RELATIVE_MARGIN = 0.1;

export const noDifferenceMargin = (original: Gap, metric: string): number =>
  metric === 'oom'
    ? OOM_MARGIN
    : RELATIVE_MARGIN * Math.max(original.baselineMean ?? 0, original.variantMean ?? 0);

interface Context {
  original: Gap;
  metric: string;
  /** Among so many checks, chance alone would give a surprise or two. */
  checkCount: number;
}

export function outcomeOf(gap: TestedGap, { original, metric, checkCount }: Context): CheckOutcome {
  const { low, high } = gap;
  if (low === null || high === null) return 'undecided';
  const [side, originalSide] = [sideOf(gap), sideOf(original)];
  const isSurprise = side !== 0 && side !== originalSide;
  if (isSurprise && gap.p < ALPHA / checkCount) return originalSide === 0 ? 'appears' : 'reverses';
  if (originalSide === 0)
    return Math.max(-low, high) <= noDifferenceMargin(original, metric) ? 'holds' : 'undecided';
  const farEnd = originalSide > 0 ? high : -low;
  if (farEnd < Math.abs(original.difference ?? 0) / 2) return isSurprise ? 'undecided' : 'vanishes';
  return side === originalSide ? 'holds' : 'undecided';
}

/** A gap that holds at under half its size may yet be shown to vanish, so it gets more seeds. */
export function isDecided(gap: TestedGap, context: Context): boolean {
  const outcome = outcomeOf(gap, context);
  const hasShrunk = Math.abs(gap.difference ?? 0) < Math.abs(context.original.difference ?? 0) / 2;
  return outcome !== 'undecided' && !(outcome === 'holds' && hasShrunk && sideOf(context.original) !== 0);
}
