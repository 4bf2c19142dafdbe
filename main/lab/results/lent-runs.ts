/** Saved runs as a worker sees them: it is sent each trial's summary, and calls back for the rest. */
import type { TrialRecord } from '@engine/analysis';
import type { TrialResult } from '@engine/experiment/trial-result';
import type { ReportRun } from '../../report/types';
import type { PackedInput, RunDefinition, RunRecord } from '../../store/records';
import type { PackedTrial, TrialKey } from '../../store/trial-packing';
import { callMain, type CallLine } from '../workers/blocking-calls';
import { filledMetrics, openTrial, unrecordedCounters } from './fill-in';
import { trialRecord } from './trial-record';

export interface LentRun {
  record: RunRecord;
  definition: RunDefinition;
  trials: Omit<PackedTrial, 'detail'>[];
}

export interface Loan {
  runs: LentRun[];
  line: CallLine;
}

export type LoanQuestion = { runId: string; key: TrialKey } | { sha256: string };

export const fetchTrial = (line: CallLine, runId: string, { point, variant, seed }: TrialKey): PackedTrial =>
  callMain(line, { runId, key: { point, variant, seed } } satisfies LoanQuestion);

export const fetchInput = (line: CallLine, sha256: string): PackedInput =>
  callMain(line, { sha256 } satisfies LoanQuestion);

/** Of the runs last analysed on this thread: a live run is analysed again and again. */
let counterCaches = new Map<string, ReportRun['counterCache']>();

export function reportRuns({ runs, line }: Loan): ReportRun[] {
  counterCaches = new Map(runs.map(({ record: { id } }) => [id, counterCaches.get(id) ?? new Map()]));
  return runs.map(({ record, definition, trials }) => {
    const { id, name, engineVersion, engineFingerprint, experimentFile, notes, tags } = record;
    const { experiment, text, overrides, inputs } = definition;
    const saved = trials.map((trial) => trialRecord(experiment, trial));
    const keys = new Map<TrialRecord, TrialKey>(
      saved.map((trial, index) => [{ ...trial, metrics: filledMetrics(trial.metrics) }, trials[index]]),
    );
    const loadResult = (trial: TrialRecord): TrialResult =>
      openTrial(fetchTrial(line, id, keys.get(trial) as TrialKey));
    return {
      id,
      name,
      engineVersion,
      engineFingerprint,
      unrecorded: unrecordedCounters(saved),
      notes,
      tags,
      experiment,
      text,
      overrides,
      file: experimentFile,
      inputHashes: Object.fromEntries(inputs.map(({ path, sha256 }) => [path, sha256])),
      trials: [...keys.keys()],
      loadResult,
      loadSeries: (trial) => loadResult(trial).series,
      counterCache: counterCaches.get(id),
    };
  });
}
