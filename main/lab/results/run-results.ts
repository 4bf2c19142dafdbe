import { summarise } from '@engine/analysis';
import type { LabContext } from '../context';
import type { RunResults } from '../contract';
import { readRun } from './lend';
import { trialRecord } from './trial-record';

export function runResults(lab: LabContext, text: string): RunResults {
  const { record, definition, trials: saved } = readRun(lab, text);
  const { id, name, status, engineVersion, engineFingerprint } = record;
  const trials = saved.map((trial) => trialRecord(definition.experiment, trial));
  return {
    id,
    name,
    status,
    engineVersion,
    engineFingerprint,
    trials,
    summaries: summarise(definition.experiment, trials),
  };
}
