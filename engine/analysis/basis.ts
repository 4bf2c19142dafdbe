/** The two readings of a counter, and the words that label them wherever they are shown. */
import { COUNTERS } from '../experiment/metrics';
import { formatCount, formatValue } from './format';
import type { Basis, Contrast, Difference } from './types';

export const BASIS_LABELS: Record<Basis, string> = {
  whole: 'Whole trials',
  alive: 'While both were alive',
};

export const UNPAIRED_NOTE =
  'A difference counts only the seeds that both sides have, so it may not be that of the means shown.';

/** Follows a figure that includes trials which an OOM ended early. */
export const CUT_SHORT_MARK = '§';

export const CUT_SHORT_NOTE = `${CUT_SHORT_MARK} Includes trials cut short by an OOM, which had less time to count`;

export const markedIfCutShort = (text: string, cutShortTrials = 0): string =>
  cutShortTrials > 0 ? `${text}\u00a0${CUT_SHORT_MARK}` : text;

/** The baseline's mean and the variant's. */
export const formatMeans = ({ baselineMean, variantMean, unit, cutShort }: Difference): string[] => [
  markedIfCutShort(formatValue(baselineMean, unit), cutShort?.baseline),
  markedIfCutShort(formatValue(variantMean, unit), cutShort?.variant),
];

/** Whether the basis matters to any of these. */
export const basesDiffer = (contrasts: Contrast[]): boolean =>
  contrasts.some(({ truncatedCount }) => truncatedCount > 0);

/** Every metric of a contrast on one basis. Only counters depend on it. */
export function differencesOn({ metrics, wholeTrial }: Contrast, basis: Basis): Contrast['metrics'] {
  if (basis !== 'alive') return wholeTrial;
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
  if (unpairedTrials > 0) notes.push(UNPAIRED_NOTE);
  return notes;
}

function cutShortNotes(contrast: Contrast, { cutShort }: Difference): string[] {
  if (!cutShort) return [];
  const counts = (['baseline', 'variant'] as const)
    .filter((side) => cutShort[side] > 0)
    .map((side) => `${formatCount(cutShort[side], 'trial')} of ${contrast[side]}`);
  return [`${CUT_SHORT_NOTE}: ${counts.join(', ')}.`];
}
