import * as analysis from '@engine/analysis';
import type { Analysis, BaselineChoice, Comparison, SeedAgreement, TimeBands } from '@engine/analysis';
import type { SearchResult } from '@main/studies/search/types';
import { agreementOf, bestFirst } from '@engine/analysis/incident/agreement';
import type { Agreement } from '@engine/analysis/incident/agreement-types';
import { rivalsOf } from '@engine/analysis/incident/further-growth';
import type { BestFit, InquiryResult } from '@main/studies/shared/inquiry-types';
import { type GateResult, gateResult, withVerdicts, type WithVerdicts } from '@main/present';
import { choosesItsTrials } from '../../store/records';
import type { StudyAnswer } from '../contract';
import { inquiryPlanOf, textsAt } from '../results/inquiry-plan';
import { reportRuns, type Loan } from '../results/lent-runs';
import { precisionOutcomeOf } from '../results/precision-outcome';
import { searchPlanOf } from '../results/search-plan';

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

export function search({ loan }: { loan: Loan }): SearchResult | null {
  const [{ definition, trials }] = loan.runs;
  return definition.search ? searchPlanOf(definition, definition.search, trials).result : null;
}

export function inquiry({ loan }: { loan: Loan }): InquiryResult {
  const [{ definition, trials }] = loan.runs;
  return definition.inquiry ? inquiryPlanOf(definition, definition.inquiry, trials).result : {};
}

export function study({ loan }: { loan: Loan }): StudyAnswer | null {
  const [run] = loan.runs;
  const precision = precisionOutcomeOf(run, run.trials);
  const found = Object.entries({ search: search({ loan }), precision, ...inquiry({ loan }) }).find(
    ([, result]) => result,
  );
  return found ? { kind: found[0], result: found[1] } : null;
}

/** The variant and sweep point of an inquiry that come closest to the device it observes. */
export function bestFit({ loan }: { loan: Loan }): BestFit {
  const [{ variant, point, fit }] = bestFirst(agreementOf(reportRuns(loan)[0]) ?? []);
  return { variant, point: textsAt(point), fits: fit === 'fits' };
}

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
    .filter((_, index) => !choosesItsTrials(task.loan.runs[index].definition))
    .forEach(analysis.requireEveryTrial);
  analysis.requireMatches(runs, task.baseline);
  const comparison = analysis.compareRuns(runs, task.baseline);
  return task.metrics.map((metric) => gateResult(comparison, analysis.gate(comparison, metric)));
}
