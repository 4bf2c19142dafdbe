/** One OOM beside the trials that other runs made of its seed. */
import type { AccountTrial, OomAccount } from '@engine/analysis';
import { explainOom } from '../../present/account/explain-oom';
import type { LabContext } from '../context';
import type { Request } from '../contract';
import { LabError } from '../contract/errors';
import { openRun } from '../saved-runs';
import { accountTrialAt, trialsOfSeed } from './trials';

type OomCase = Request<'explainOomCase'>;

async function accountTrial(
  lab: LabContext,
  seed: number,
  { label, runId: id, variant, point }: OomCase['trials'][number],
  atMs = Infinity,
): Promise<AccountTrial> {
  const run = openRun(lab, id);
  const { variants } = run.definition.experiment;
  const trial = trialsOfSeed(lab, run, point, seed).find((each) => variants[each.variant] === variant);
  if (!trial)
    throw new LabError('not-found', `Run ${id} has no finished trial of "${variant}" with seed ${seed}.`);
  return { ...(await accountTrialAt(lab, run, trial, atMs)), variant: label };
}

export async function explainOomCase(lab: LabContext, { seed, trials }: OomCase): Promise<OomAccount> {
  const explained = await accountTrial(lab, seed, trials[0]);
  const others = trials
    .slice(1)
    .map((trial) => accountTrial(lab, seed, trial, explained.result.census.timeMs));
  return explainOom(seed, explained, await Promise.all(others));
}
