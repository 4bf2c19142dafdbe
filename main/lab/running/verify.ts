import { isDeepStrictEqual } from 'node:util';
import type { TrialResult } from '@engine/experiment/trial-result';
import { ENGINE_VERSION } from '@engine/version';
import { unpackTrial } from '../../store/trial-packing';
import type { Handler } from '../context';
import type { Verification } from '../contract';
import { LabError } from '../contract/errors';
import { openRun } from '../saved-runs';
import { runBatch } from './batch';
import { replayOf } from './replay';

const MOST_LISTED = 20;

const isMap = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && !ArrayBuffer.isView(value);

/** A later release may record more of a trial, at any depth, which changes nothing that was saved. */
function reproduces(saved: unknown, fresh: unknown): boolean {
  if (!isMap(saved) || !isMap(fresh)) return isDeepStrictEqual(saved, fresh);
  if (Array.isArray(saved) && saved.length !== Reflect.get(fresh, 'length')) return false;
  return differingKeys(saved, fresh).length === 0;
}

const differingKeys = (saved: object, fresh: object): string[] =>
  Object.entries(saved).flatMap(([key, value]) => (reproduces(value, Reflect.get(fresh, key)) ? [] : [key]));

/** The metrics that differ, then the other parts that do. */
const differingParts = ({ metrics, ...rest }: TrialResult, fresh: TrialResult): string[] => [
  ...differingKeys(metrics, fresh.metrics),
  ...differingKeys(rest, fresh),
];

export const verifyRun: Handler<'verifyRun'> = async (lab, { id }) => {
  const run = openRun(lab, id);
  const runId = run.record.id;
  const keys = lab.store.trials.outcomes(runId);
  if (keys.length === 0) throw new LabError('input', `Run ${runId} has no finished trials to verify.`);
  const replay = await replayOf(lab, run);
  const differences: Verification['differences'] = [];
  let [trialsDone, differingTrials] = [0, 0];
  await runBatch(lab, {
    ...replay,
    keys,
    onTrial(fresh) {
      const parts = differingParts(unpackTrial(lab.store.trials.get(runId, fresh)), unpackTrial(fresh));
      const { variant, point } = replay.cellOf(fresh);
      if (parts.length > 0 && differingTrials++ < MOST_LISTED)
        differences.push({ variant, point, seed: fresh.seed, parts });
      lab.emit('verifyProgress', { runId, trialsDone: ++trialsDone, trialsPlanned: keys.length });
    },
  });
  return {
    runId,
    engineVersion: ENGINE_VERSION,
    savedEngineVersion: run.record.engineVersion,
    trials: keys.length,
    identical: differingTrials === 0,
    differingTrials,
    differences,
  };
};
