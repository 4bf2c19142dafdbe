import { thisEngine } from '@engine/version';
import { unpackTrial } from '../../store/trial-packing';
import type { Handler } from '../context';
import type { Verification } from '../contract';
import { LabError } from '../contract/errors';
import { openRun } from '../saved-runs';
import { runBatch } from './batch';
import { replayOf } from './replay';
import { differingParts } from './reproduction';

const MOST_LISTED = 20;

export const verifyRun: Handler<'verifyRun'> = async (lab, { id, shortcuts }) => {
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
    shortcuts,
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
    ...thisEngine(),
    savedEngineVersion: run.record.engineVersion,
    savedEngineFingerprint: run.record.engineFingerprint,
    trials: keys.length,
    identical: differingTrials === 0,
    differingTrials,
    differences,
  };
};
