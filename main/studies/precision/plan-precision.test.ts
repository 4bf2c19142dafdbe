import { describe, expect, it } from 'vitest';
import { firstRoundSeeds, precisionOutcome, seedsForPrecision, widestReach } from './plan-precision';
import { mcnemar, wilson } from '@engine/analysis/statistics/proportions';

const RUNS = 1000;

/** A seeded linear congruential generator. */
const generator = (state) => () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;

/** Adds seeds as a run does. `draw` gives one seed's outcome in each variant. */
function runToPrecision(draw, margin, mostSeeds = 100_000) {
  const variants = draw().map((oom) => [oom]);
  for (let seeds = Math.min(mostSeeds, firstRoundSeeds(margin)); seeds > variants[0].length;) {
    while (variants[0].length < seeds) draw().forEach((oom, index) => variants[index].push(oom));
    seeds = seedsForPrecision([variants], margin, mostSeeds);
  }
  return variants;
}

/** The interval that the analysis reports. */
function intervalOf([baseline, variant]) {
  if (!variant) return wilson(baseline.filter(Boolean).length, baseline.length);
  const count = (a, b) => baseline.filter((oom, seed) => oom === a && variant[seed] === b).length;
  return mcnemar({
    both: count(true, true),
    baselineOnly: count(true, false),
    variantOnly: count(false, true),
    neither: count(false, false),
  }).interval;
}

/** The share of intervals that hold the truth: under the rule, and in as many fresh seeds, which no rule chose. */
function coverage(draw, truth, margin) {
  const holds = ({ low, high }) => Number(low <= truth && truth <= high) / RUNS;
  let [stopped, fixed] = [0, 0];
  for (let run = 0; run < RUNS; run++) {
    const variants = runToPrecision(draw, margin);
    const fresh = variants[0].map(draw);
    stopped += holds(intervalOf(variants));
    fixed += holds(intervalOf(variants.map((_, index) => fresh.map((seed) => seed[index]))));
  }
  return { stopped, fixed };
}

/** Intervals on counts swing around 95% with fixed seeds too, so each case is held to its own control. */
function expectCoverage(cases) {
  for (const { stopped, fixed } of cases) expect(stopped).toBeGreaterThan(Math.min(fixed, 0.95) - 0.03);
  expect(cases.reduce((sum, { stopped }) => sum + stopped, 0) / cases.length).toBeGreaterThan(0.93);
}

describe.each([0.03, 0.1])('stopping at a margin of %f', (margin) => {
  it('keeps the coverage of a difference', { timeout: 60_000 }, () => {
    const random = generator(1);
    // The shares of seeds in which both, only the baseline and only the variant run out.
    const worlds = [
      [0, 0, 0.01],
      [0, 0, 1.05 * margin],
      [0, 0, 0.1],
      [0, 0, 1 - 1.05 * margin],
      [0.5, 0, 0.5 * margin],
      [0.5, 0, 1.05 * margin],
      [0.5, 0, 2 * margin],
      [0.3, 0.01, 0.04],
      [0.2, 0.05, 0.05],
      [0.1, 0.05, 0.2],
    ];
    const coverages = worlds.map(([both, baselineOnly, variantOnly]) => {
      const draw = () => {
        const at = random() - both;
        return [at < baselineOnly, at < 0 || (at >= baselineOnly && at < baselineOnly + variantOnly)];
      };
      return coverage(draw, variantOnly - baselineOnly, margin);
    });
    expectCoverage(coverages);
  });

  it('keeps the coverage of a lone likelihood', { timeout: 60_000 }, () => {
    const random = generator(2);
    const truths = [0.1 * margin, 0.5 * margin, 1.05 * margin, 2 * margin, 0.3, 0.5, 0.95];
    expectCoverage(truths.map((truth) => coverage(() => [random() < truth], truth, margin)));
  });
});

describe('a run to a precision', () => {
  const goal = { margin: 0.05, mostSeeds: 100, variantCount: 2 };
  const random = generator(3);
  const coins = () => [random() < 0.5, random() < 0.5];

  it('stops soon after its widest interval is narrow enough', () => {
    const variants = runToPrecision(() => [false, false, random() < 0.5], 0.05);
    expect(widestReach([variants])).toBeLessThanOrEqual(0.05);
    expect(widestReach([variants])).toBeGreaterThan(0.04);
    expect(precisionOutcome(goal, [variants])).toMatchObject({ reached: true });
  });

  it('says so when it runs out of seeds first', () => {
    expect(precisionOutcome(goal, [runToPrecision(coins, 0.05, 100)]).text).toMatch(
      /^Precision not reached: .* limit of 100 seeds, .* within 1\d(\.\d)? points, not 5 points/,
    );
  });
});
