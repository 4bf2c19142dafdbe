import { countedCensusAt, type CountedCensus } from '@engine/experiment/counted-census';
import { runTrial, snapshotTrial } from '@engine/experiment/run-trial';
import type { TrialOptions, TrialResult, TrialSnapshot } from '@engine/experiment/trial-result';
import type { Scenario } from '@engine/workload/scenario';
import { packTrial, type PackedTrial, type TrialKey } from '../../store/trial-packing';
import { unshare, type SharedInputs } from './shared-inputs';

export interface TrialTask {
  scenario: Scenario;
  inputs: SharedInputs;
  key: TrialKey;
  options?: TrialOptions;
}

export const simulate = ({ scenario, inputs, key, options }: TrialTask): TrialResult =>
  runTrial(scenario, unshare(inputs), key.seed, options);

export const simulatePacked = (task: TrialTask): PackedTrial => packTrial(task.key, simulate(task));

export const snapshot = ({ scenario, inputs, key, atMs }: TrialTask & { atMs: number }): TrialSnapshot =>
  snapshotTrial(scenario, unshare(inputs), key.seed, atMs);

export const census = ({ scenario, inputs, key, atMs }: TrialTask & { atMs: number }): CountedCensus =>
  countedCensusAt(scenario, unshare(inputs), key.seed, atMs);
