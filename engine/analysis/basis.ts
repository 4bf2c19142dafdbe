/** The two readings of a counter, and the words that label them wherever they are shown. */
import { COUNTERS } from '../experiment/metrics';
import { formatCount, formatNumber } from './format';
import type { Basis, Contrast, Difference } from './types';

export const BASIS_LABELS: Record<Basis, string> = {
  whole: 'Whole trials',
  alive: 'While both were alive',
};

/** Follows a figure that includes trials which an OOM ended early. */
export const CUT_SHORT_MARK = '×';

/** Whether the basis matters to any of these. */
export const basesDiffer = (contrasts: Contrast[]): boolean =>
  contrasts.some(({ truncatedCount }) => truncatedCount > 0);

/** Every metric of a contrast on one basis. Only counters depend on it. */
export function differencesOn({ metrics, wholeTrial }: Contrast, basis: Basis): Contrast['metrics'] {
  if (basis === 'whole') return wholeTrial;
  const counters = Object.entries(metrics).filter(([name]) => name in COUNTERS);
  return { ...wholeTrial, ...Object.fromEntries(counters) };
}

/** What the marks and means of a contrast's table need said. */
export function basisNotes(contrast: Contrast, basis: Basis): string[] {
  const { paired, truncatedCount, unpairedTrials } = contrast;
  const notes = basis === 'whole' ? cutShortNotes(contrast, contrast.wholeTrial.evictedPages) : [];
  if (basis === 'alive' && truncatedCount > 0) {
    notes.push(
      `† Counted only while both sides were alive, which stops ${formatCount(truncatedCount, paired ? 'pair' : 'trial')} early. What surviving cost after that is left out.`,
    );
  }
  if (unpairedTrials > 0) {
    notes.push(
      `Differences leave out ${formatCount(unpairedTrials, 'trial')} whose seed the other side lacks, so they may not be those of the means shown.`,
    );
  }
  return notes;
}

function cutShortNotes(contrast: Contrast, { cutShort }: Difference): string[] {
  if (!cutShort) return [];
  const counts = (['baseline', 'variant'] as const)
    .filter((side) => cutShort[side] > 0)
    .map((side) => `${formatNumber(cutShort[side])} of ${contrast[side]}`);
  return [
    `${CUT_SHORT_MARK} Includes trials cut short by an OOM, which had less time to count: ${counts.join(', ')}.`,
  ];
}
