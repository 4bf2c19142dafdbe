/**
 * The threshold search. Each plan replays the search from its start over the trials given, up to the first
 * that is missing, so the answer depends neither on the order of trials nor on interruptions.
 */
import { groupBy } from '@engine/analysis/groups';
import type {
  Crossing,
  SearchPlan,
  SearchProbe,
  SearchRequest,
  SearchSpec,
  SearchTrial,
  ThresholdDifference,
  VariantThreshold,
} from './types';
import { wilson } from '@engine/analysis/statistics/proportions';
import type { Likelihood } from '@engine/analysis/types';
import { type Bracket, readResponse, type Response } from './response';
import { seedsToBeSure } from './search-spec';
import { tidy } from './search-values';

const SCAN_INTERVALS = 8;
export const FIRST_SEEDS = 16;

/** An end of the interval is placed to within this fraction of its width; the edge, to one step. */
const BRACKETS_PER_INTERVAL = 6;

/** How many seeds each value should have. */
type Demand = Map<number, number>;

/** The nearest multiple of the step, so that answers are round figures. */
const onGrid = ({ step }: SearchSpec, value: number): number => tidy(Math.round(value / step) * step);

export function scanValues(spec: SearchSpec): number[] {
  const { low, high } = spec;
  const inner = Array.from({ length: SCAN_INTERVALS - 1 }, (_, index) =>
    onGrid(spec, low + ((high - low) * (index + 1)) / SCAN_INTERVALS),
  );
  return [tidy(low), ...inner.filter((value) => value > low && value < high), tidy(high)];
}

function midpoint(spec: SearchSpec, [a, b]: Bracket, tolerance: number): number[] {
  const middle = onGrid(spec, (a.value + b.value) / 2);
  const between = (middle - a.value) * (middle - b.value) < 0;
  return between && Math.abs(a.value - b.value) > tolerance ? [middle] : [];
}

/** The next seeds to add: first where the side of the target is in doubt, then at new values. */
function nextDemand(
  spec: SearchSpec,
  probes: SearchProbe[],
  { outcome, crossing, brackets }: Response,
): Demand {
  const { target, maxSeeds } = spec;
  const inDoubt = ({ oom, trials }: SearchProbe): boolean =>
    oom.low <= target && oom.high >= target && trials < maxSeeds;
  const ends = [probes[0], probes[probes.length - 1]];
  // Without a crossing, the ends and any value that strays decide whether there really is none.
  const strays = probes.filter(({ oom }) => oom.probability > target === (outcome === 'always-below'));
  const watched = outcome === 'not-monotonic' ? [] : crossing ? brackets.flat() : [...ends, ...strays];
  const doubted = watched.filter(inDoubt);
  if (doubted.length > 0) {
    const more = (trials: number): number =>
      Math.min(maxSeeds, trials + Math.max(FIRST_SEEDS, Math.ceil(trials / 4)));
    return new Map(doubted.map(({ value, trials }) => [value, more(trials)]));
  }
  const tolerance = crossing ? (crossing.high - crossing.low) / BRACKETS_PER_INTERVAL : 0;
  const values = brackets.flatMap((bracket, index) => midpoint(spec, bracket, index === 0 ? 0 : tolerance));
  return new Map(values.map((value) => [value, Math.min(FIRST_SEEDS, maxSeeds)]));
}

function likelihoodOf({ exact }: SearchSpec, ooms: number, trials: number): Likelihood {
  const likelihood = wilson(ooms, trials);
  const { probability } = likelihood;
  return exact ? { ...likelihood, low: probability, high: probability, exact } : likelihood;
}

function planVariant(
  spec: SearchSpec,
  variant: string,
  trials: SearchTrial[],
): { next: SearchRequest[]; threshold: VariantThreshold } {
  const known = new Map(trials.map(({ value, seed, oom }) => [`${tidy(value)} ${seed}`, oom]));
  const byValue = new Map<number, SearchProbe>();
  let demand: Demand = new Map(
    scanValues(spec).map((value) => [value, Math.min(FIRST_SEEDS, spec.maxSeeds)]),
  );
  for (;;) {
    const next: SearchRequest[] = [];
    for (const [value, seeds] of demand) {
      const outcomes = Array.from({ length: seeds }, (_, index) => known.get(`${value} ${index + 1}`));
      outcomes.forEach((oom, index) => oom === undefined && next.push({ variant, value, seed: index + 1 }));
      const finished = outcomes.filter((oom) => oom !== undefined).length;
      if (finished > 0)
        byValue.set(value, {
          value,
          trials: finished,
          oom: likelihoodOf(spec, outcomes.filter(Boolean).length, finished),
        });
    }
    const probes = [...byValue.values()].sort((a, b) => a.value - b.value);
    if (next.length > 0)
      return { next, threshold: { variant, outcome: 'searching', crossing: null, probes } };
    const response = readResponse(probes, spec.target);
    demand = nextDemand(spec, probes, response);
    if (demand.size === 0) {
      return { next, threshold: { variant, outcome: response.outcome, crossing: response.crossing, probes } };
    }
  }
}

/**
 * Each edge lies within one step of its value, and chance widens that. Steps add up in full; the rest adds in
 * squares, as for independent errors, which is cautious because the variants share their seeds.
 */
function differenceOf(
  { step }: SearchSpec,
  variant: Crossing,
  baseline: Crossing,
): Omit<ThresholdDifference, 'variant' | 'baseline'> {
  const reach = (a: number, b: number): number => {
    const [gridA, gridB] = [Math.min(a, step), Math.min(b, step)];
    return gridA + gridB + Math.ceil(tidy(Math.hypot(a - gridA, b - gridB) / step)) * step;
  };
  const difference = tidy(variant.value - baseline.value);
  return {
    difference,
    low: tidy(difference - reach(variant.value - variant.low, baseline.high - baseline.value)),
    high: tidy(difference + reach(variant.high - variant.value, baseline.value - baseline.low)),
  };
}

export function planSearch(spec: SearchSpec, trials: SearchTrial[]): SearchPlan {
  const byVariant = groupBy(trials, ({ variant }) => variant);
  const plans = spec.variants.map((variant) => planVariant(spec, variant, byVariant.get(variant) ?? []));
  const next = plans.flatMap((plan) => plan.next);
  const thresholds = plans.map(({ threshold }) => threshold);
  const [first, ...others] = thresholds;
  const differences = others.flatMap(({ variant, crossing }) =>
    crossing && crossing.safeSide === first.crossing?.safeSide
      ? [{ variant, baseline: first.variant, ...differenceOf(spec, crossing, first.crossing) }]
      : [],
  );
  const { exact = false, point = {} } = spec;
  const figures = { spec, done: next.length === 0, exact, point, thresholds, differences };
  return { next, result: { ...figures, seedsToBeSure: seedsToBeSure(spec) } };
}
