/** A run to a precision is shown as a plain run, with this note beside its answer. */
import { formatCount, formatNumber } from '@engine/analysis/format';
import { note } from '@main/present';
import type { Presenter } from '../presenter';
import type { PrecisionOutcome } from './types';

type Outcome = Omit<PrecisionOutcome, 'text'>;

function points(share: number): string {
  const value = Number((share * 100).toPrecision(6));
  return `${value} ${value === 1 ? 'point' : 'points'}`;
}

export function precisionText({ margin, mostSeeds, variantCount, reached, measured }: Outcome): string {
  const subject = variantCount === 1 ? 'OOM likelihood' : 'each difference in OOM likelihood';
  const known = `${subject} is known within ${points(margin)} either way`;
  if (reached === null)
    return `This run adds seeds in rounds until ${known}, or it has ${formatNumber(mostSeeds)}.`;
  if (!measured) return 'Precision reached: nothing here is left to chance.';
  const seeds = formatCount(measured.seeds, 'seed');
  if (reached) return `Precision reached: after ${seeds}, ${known}.`;
  // Upward, so that a near miss does not read as the margin itself.
  const widest = points(Math.ceil(measured.reach * 1000) / 1000);
  return `Precision not reached: at the limit of ${seeds}, ${subject} is known within ${widest}, not ${points(margin)}.`;
}

export const presenter: Presenter<Outcome> = {
  blocks: (outcome) =>
    note('precision', outcome.reached === false ? 'doubt' : 'small', [precisionText(outcome)]),
  charts: () => [],
};
