import type { Experiment } from '@engine/experiment/experiment';
import { unpackSummary, type PackedTrial } from '../../store/trial-packing';
import type { RunResults } from '../contract';
import { cellOf } from '../running/trial-plan';

/** A stored trial with names in place of indices. */
export function trialRecord(
  experiment: Experiment,
  trial: Omit<PackedTrial, 'detail'>,
): RunResults['trials'][number] {
  const { variant, point } = cellOf(experiment, trial);
  return { variant, point, seed: trial.seed, ...unpackSummary(trial) };
}
