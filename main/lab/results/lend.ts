import type { MessagePort } from 'node:worker_threads';
import type { LabContext } from '../context';
import type { Request } from '../contract';
import { findRun } from '../saved-runs';
import { serveCalls } from '../workers/blocking-calls';
import type { LentRun, Loan, LoanQuestion } from './lent-runs';

/** In this order, each part read covers the one before, even while another process adds to the run. */
export function readRun(lab: LabContext, text: string): LentRun {
  const record = findRun(lab, text);
  const trials = lab.store.trials.summaries(record.id);
  return { record, trials, definition: lab.store.runs.definition(record.id) };
}

/** Lends runs to the worker task that `borrow` starts, for as long as it takes. */
export async function lend<Value>(
  lab: LabContext,
  ids: string[],
  borrow: (loan: Loan, options: { transferList: MessagePort[] }) => Promise<Value>,
): Promise<Value> {
  const runs = ids.map((id) => readRun(lab, id));
  const { line, close } = serveCalls((question: LoanQuestion) =>
    'sha256' in question
      ? lab.store.inputs.get(question.sha256)
      : lab.store.trials.get(question.runId, question.key),
  );
  try {
    return await borrow({ runs, line }, { transferList: [line.port] });
  } finally {
    close();
  }
}

type Baseline = Request<'compareRuns'>['baseline'];

/** With its run's full id. */
export const resolveBaseline = (lab: LabContext, baseline: Baseline): Baseline =>
  baseline?.runId === undefined ? baseline : { ...baseline, runId: findRun(lab, baseline.runId).id };
