/** What charts and timelines need of the device that a run replays. */
import { gridOf } from './groups';
import { agreementOf } from './incident/agreement';
import { observedIn } from './incident/observed-in';
import type { ObservedDevice, RunData, SeedAgreement } from './types';

export function deviceOf({ experiment }: RunData): ObservedDevice | undefined {
  const observation = observedIn(experiment);
  return observation && { ...observation, fromMs: experiment.observed!.fromMs };
}

export function seedAgreement(run: RunData, pointIndex: number, seed: number): SeedAgreement | null {
  const device = deviceOf(run);
  if (!device) return null;
  const trials = gridOf(run).rows[pointIndex].groups.flatMap((group) =>
    group.trials.filter((trial) => trial.seed === seed),
  );
  return { device, errors: agreementOf({ ...run, trials }) ?? [] };
}
