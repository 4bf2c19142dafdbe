/** A run to a precision: an ordinary experiment whose seeds grow. Its overrides always name the seeds so far. */
import { hasChance } from '@engine/analysis/chance';
import {
  checkMargin,
  DEFAULT_MOST_SEEDS,
  firstRoundSeeds,
  precisionOutcome,
  seedsForPrecision,
  type OomGrid,
  type PrecisionOutcome,
} from '@engine/analysis/statistics/precision';
import type { Experiment } from '@engine/experiment/experiment';
import type { Precision } from '../../store/records';
import { keyText, type TrialKey } from '../../store/trial-packing';
import type { TrialOutcome } from '../../store/trial-table';
import type { SavedRun } from '../saved-runs';
import type { Planner } from './study';
import { cellOf, firstSeeds, plannedTrials, pointsOf, seedCountOf, seedListOf } from './trial-plan';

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

/** Without the points that leave nothing to chance, whose results are exact. */
function oomGrid(experiment: Experiment, trials: TrialOutcome[]): OomGrid {
  const ooms = new Set(trials.filter(({ oomTimeMs }) => oomTimeMs !== null).map(keyText));
  const grid = pointsOf(experiment).map((_, point) =>
    experiment.variants.map((_, variant) =>
      experiment.seeds.map((seed) => ooms.has(keyText({ point, variant, seed }))),
    ),
  );
  return grid.filter((variants, point) =>
    variants.some(
      (seeds, variant) =>
        seeds.includes(!seeds[0]) || hasChance(cellOf(experiment, { point, variant }).scenario),
    ),
  );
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

/** Null for a run with a fixed number of seeds. */
export function precisionOutcomeOf(
  { record, definition: { precision, experiment } }: SavedRun,
  trials: TrialOutcome[],
): PrecisionOutcome | null {
  if (!precision) return null;
  return precisionOutcome(
    {
      margin: precision.margin,
      mostSeeds: seedCountOf(precision.seeds),
      variantCount: experiment.variants.length,
    },
    record.status === 'completed' ? oomGrid(experiment, trials) : null,
  );
}
