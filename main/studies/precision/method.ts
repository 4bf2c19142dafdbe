/** A plain run whose seeds grow until its differences in OOM likelihood are known well enough. */
import { hasChance } from '@engine/analysis/chance';
import type { Experiment } from '@engine/experiment/experiment';
import { firstSeeds, seedCountOf } from '../shared/seeds';
import type { StudyMethod, StudyRun } from '../study';
import type { PrecisionQuestion, PrecisionSpec } from './format';
import {
  checkMargin,
  DEFAULT_MOST_SEEDS,
  firstRoundSeeds,
  type OomGrid,
  precisionOutcome,
  type PrecisionOutcome,
  seedsForPrecision,
} from './plan-precision';

const isExact = ({ cells }: Experiment): boolean => !cells.some(({ scenario }) => hasChance(scenario));

/** Without the points that leave nothing to chance, whose results are exact. */
function oomGrid({ experiment: { cells, variants, seeds }, outcomes }: StudyRun): OomGrid {
  const ooms = new Set(outcomes.flatMap(({ cell, seed, oom }) => (oom ? `${cell} ${seed}` : [])));
  const grid: OomGrid = [];
  for (let first = 0; first < cells.length; first += variants.length) {
    const point = variants.map((_, variant) => seeds.map((seed) => ooms.has(`${first + variant} ${seed}`)));
    const varies = (bySeed: boolean[], variant: number): boolean =>
      bySeed.includes(!bySeed[0]) || hasChance(cells[first + variant].scenario);
    if (point.some(varies)) grid.push(point);
  }
  return grid;
}

function seedsWanted(run: StudyRun<PrecisionSpec>): number {
  const { spec, experiment, outcomes } = run;
  const count = experiment.seeds.length;
  if (count === 0) return spec.firstRound;
  if (outcomes.length < experiment.cells.length * count) return count;
  const grid = oomGrid(run);
  return grid.length === 0 ? count : seedsForPrecision(grid, spec.margin, seedCountOf(spec.seeds));
}

function resultOf(run: StudyRun<PrecisionSpec>): PrecisionOutcome {
  const { spec, experiment, isComplete } = run;
  const goal = {
    margin: spec.margin,
    mostSeeds: seedCountOf(spec.seeds),
    variantCount: experiment.variants.length,
  };
  return precisionOutcome(goal, isComplete ? oomGrid(run) : null);
}

export const method: StudyMethod<PrecisionQuestion, PrecisionSpec, PrecisionOutcome> = {
  async begin({ margin, seeds: allowed, leastSeeds = 0 }, { overrides }, host) {
    checkMargin(margin);
    const seeds = allowed ?? overrides.seeds ?? DEFAULT_MOST_SEEDS;
    // With every seed that it may come to, so that too many are refused now.
    const { experiment } = await host.resolve({ ...overrides, seeds });
    const needed = isExact(experiment) ? 1 : firstRoundSeeds(margin);
    const firstRound = Math.min(seedCountOf(seeds), Math.max(leastSeeds, needed));
    return { spec: { margin, seeds, firstRound }, experiment };
  },

  plan: (run) => ({ seeds: firstSeeds(run.spec.seeds, seedsWanted(run)) }),

  resultOf,

  noteOn(run) {
    if (!run.isComplete && isExact(run.experiment)) return null;
    const { text, reached } = resultOf(run);
    return { text, isShortfall: reached === false };
  },
};
