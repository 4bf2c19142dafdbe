/** How precisely the saved trials of a run tell its differences in OOM likelihood. */
import { hasChance } from '@engine/analysis/chance';
import {
  precisionOutcome,
  type OomGrid,
  type PrecisionOutcome,
} from '@main/studies/precision/plan-precision';
import type { Experiment } from '@engine/experiment/experiment';
import { keyText } from '../../store/trial-packing';
import type { TrialOutcome } from '../../store/trial-table';
import { cellOf, pointsOf, seedCountOf } from '../running/trial-plan';
import type { SavedRun } from '../saved-runs';

/** Without the points that leave nothing to chance, whose results are exact. */
export function oomGrid(experiment: Experiment, trials: TrialOutcome[]): OomGrid {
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
