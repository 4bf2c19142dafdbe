/** A run to a precision: an ordinary experiment whose seeds grow. Its overrides always name the seeds so far. */
import {
  checkMargin,
  DEFAULT_MOST_SEEDS,
  firstRoundSeeds,
  seedsForPrecision,
} from '@main/studies/precision/plan-precision';
import type { Experiment } from '@engine/experiment/experiment';
import type { Precision } from '../../store/records';
import { keyText, type TrialKey } from '../../store/trial-packing';
import { oomGrid } from '../results/precision-outcome';
import type { Planner } from './study';
import { firstSeeds, plannedTrials, seedCountOf, seedListOf } from './trial-plan';

/** `seeds` are those that it may use, of which it must use the first `leastSeeds`. */
export function precisionOf(
  margin: number,
  seeds: Precision['seeds'] = DEFAULT_MOST_SEEDS,
  leastSeeds = 0,
): Precision {
  checkMargin(margin);
  const firstRound = Math.min(seedCountOf(seeds), Math.max(leastSeeds, firstRoundSeeds(margin)));
  return { margin, seeds, firstRound };
}

export const planPrecision: Planner = ({ definition }, trials) => {
  const saved = new Set(trials.map(keyText));
  const missing = (experiment: Experiment): TrialKey[] =>
    plannedTrials(experiment, null).filter((key) => !saved.has(keyText(key)));
  const unfinished = missing(definition.experiment);
  if (unfinished.length > 0) return { definition, keys: unfinished };

  const { margin, seeds: allowed } = definition.precision as Precision;
  const grid = oomGrid(definition.experiment, trials);
  if (grid.length === 0) return { definition, keys: [] };
  const count = seedsForPrecision(grid, margin, seedCountOf(allowed));
  const seeds = firstSeeds(allowed, count);
  const experiment = { ...definition.experiment, seeds: seedListOf(seeds) };
  const overrides = { ...definition.overrides, seeds };
  return { definition: { ...definition, overrides, experiment }, keys: missing(experiment) };
};
