/** One OOM beside the trials that other runs made of its seed. */
import { type AccountTrial, explainOom, type OomAccount } from '@engine/analysis';
import type { LabContext } from '../context';
import type { Request } from '../contract';
import { LabError, toErrorData } from '../contract/errors';
import { cellOf } from '../running/trial-plan';
import { openRun } from '../saved-runs';
import { TRIAL_HANDLERS } from './trials';

type OomCase = Request<'explainOomCase'>;

/** With its census at `atMs`, if this engine reproduces it; otherwise a sample will serve. */
async function accountTrial(
  lab: LabContext,
  seed: number,
  { label, runId: id, variant, point }: OomCase['trials'][number],
  atMs = Infinity,
): Promise<AccountTrial> {
  const trials = await TRIAL_HANDLERS.getTrials(lab, { id, point, seed });
  const result = trials.find((trial) => trial.variant === variant)?.result;
  if (!result)
    throw new LabError('not-found', `Run ${id} has no finished trial of "${variant}" with seed ${seed}.`);
  const { experiment } = openRun(lab, id).definition;
  const { system } = cellOf(experiment, { point, variant: experiment.variants.indexOf(variant) }).scenario;
  if (result.metrics.endTimeMs <= atMs) return { variant: label, result, system };
  const snapshot = await TRIAL_HANDLERS.getSnapshot(lab, { id, point, seed, variant, atMs }).catch((error) =>
    toErrorData(error).kind === 'unavailable' ? undefined : Promise.reject(error),
  );
  return { variant: label, result, system, census: snapshot?.reproduced ? snapshot.census : undefined };
}

export async function explainOomCase(lab: LabContext, { seed, trials }: OomCase): Promise<OomAccount> {
  const explained = await accountTrial(lab, seed, trials[0]);
  const others = trials
    .slice(1)
    .map((trial) => accountTrial(lab, seed, trial, explained.result.census.timeMs));
  return explainOom(seed, explained, await Promise.all(others));
}
