import * as analysis from '@engine/analysis';
import type { Analysis, BaselineChoice, Comparison, SeedAgreement, TimeBands } from '@engine/analysis';
import { agreementOf, bestFirst } from '@engine/analysis/incident/agreement';
import type { Agreement } from '@engine/analysis/incident/agreement-types';
import { rivalsOf } from '@engine/analysis/incident/further-growth';
import { type GateResult, gateResult, withVerdicts, type WithVerdicts } from '@main/present';
import { hasWholeGrid } from '@main/studies/kinds';
import type { StudyAnswer } from '../contract';
import { reportRuns, type Loan } from '../results/lent-runs';
import { answerOf } from '../studies/study-run';

interface Compared {
  loan: Loan;
  baseline?: BaselineChoice;
}

/** Asked for only to have this module loaded. */
export const load = (nothing: null): null => nothing;

export const analyse = ({ loan, baseline }: { loan: Loan; baseline?: string }): WithVerdicts<Analysis> =>
  withVerdicts(analysis.analyseRun(reportRuns(loan)[0], baseline));

export const bands = ({ loan, point }: { loan: Loan; point: number }): TimeBands =>
  analysis.timeBands(reportRuns(loan)[0], point);

export const seedAgreement = (task: { loan: Loan; point: number; seed: number }): SeedAgreement | null =>
  analysis.seedAgreement(reportRuns(task.loan)[0], task.point, task.seed);

export const study = ({ loan }: { loan: Loan }): Promise<StudyAnswer | null> => answerOf(loan.runs[0]);

/** The variant and sweep point that come closest to the device that the run observes. */
export const bestFit = ({ loan }: { loan: Loan }): Agreement | undefined =>
  bestFirst(agreementOf(reportRuns(loan)[0]) ?? []).at(0);

/** The other variants at the point of the best fit that last longer than it does. */
export function outlastingBestFit({ loan }: { loan: Loan }): Agreement[] {
  const rows = bestFirst(agreementOf(reportRuns(loan)[0]) ?? []);
  return rivalsOf(rows[0], rows).filter(({ oomTimeMs }) => (oomTimeMs ?? Infinity) > rows[0].oomTimeMs!);
}

export const compare = ({ loan, baseline }: Compared): WithVerdicts<Comparison> =>
  withVerdicts(analysis.compareRuns(reportRuns(loan), baseline));

export const comparisonBands = ({ loan, baseline, point }: Compared & { point: number }): TimeBands =>
  analysis.comparisonBands(reportRuns(loan), baseline, point);

export function gate(task: Compared & { metrics: string[] }): GateResult[] {
  const runs = reportRuns(task.loan);
  runs
    .filter((_, index) => hasWholeGrid(task.loan.runs[index].definition))
    .forEach(analysis.requireEveryTrial);
  analysis.requireMatches(runs, task.baseline);
  const comparison = analysis.compareRuns(runs, task.baseline);
  return task.metrics.map((metric) => gateResult(comparison, analysis.gate(comparison, metric)));
}
