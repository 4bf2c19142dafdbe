import { pointKey } from '../format';
import type { Analysis, RunData, Verdict } from '../types';
import { agreementOf, bestFirst } from './agreement';
import { agreementVerdicts } from './agreement-verdicts';
import { observedIn } from './observed-in';

/** If the run observes a device, its analysis leads with the best fit and opens on that point. */
export function withAgreement(analysis: Analysis, run: RunData): Analysis {
  const [device, agreement] = [observedIn(run.experiment), agreementOf(run)];
  if (!device || !agreement?.length) return analysis;
  const [{ point }] = bestFirst(agreement);
  // A sweep's findings on metrics speak of the points that differ most, which need not fit.
  const own = analysis.verdicts
    .filter(({ kind }) => kind !== 'metric' || analysis.points.length === 1)
    .map((each): Verdict => (each.kind === 'headline' ? { ...each, kind: 'oom' } : each));
  const isCaveat = ({ kind }: Verdict): number => Number(kind === 'caveat');
  return {
    ...analysis,
    agreement,
    focus: analysis.points.findIndex((each) => pointKey(each) === pointKey(point)),
    verdicts: [...agreementVerdicts(agreement, device), ...own].sort((a, b) => isCaveat(a) - isCaveat(b)),
  };
}
