import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { Interval } from '../types';
import { holm } from './holm';
import { pairedT, spread, welch } from './means';
import { fisher, mcnemar, wilson } from './proportions';
import { pooledQuantiles } from './quantiles';
import { seedsNeeded } from './sample-size';
import { kaplanMeier } from './survival';

const ends = (interval: Interval | null, digits = 4) =>
  [interval!.low, interval!.high].map((end) => Number(end.toFixed(digits)));

describe('proportions', () => {
  // Newcombe (1998), "Two-sided confidence intervals for the single proportion", method 3.
  it.each([
    [81, 263, 0.2553, 0.3662],
    [15, 148, 0.0624, 0.1605],
    [0, 20, 0, 0.1611],
    [1, 29, 0.0061, 0.1718],
  ])("gives Wilson's interval of %i in %i", (count, trials, low, high) => {
    expect(ends(wilson(count, trials))).toEqual([low, high]);
  });

  // Newcombe (1998), "Interval estimation for the difference between independent proportions", method 10.
  it.each([
    [56, 70, 48, 80, 0.0524, 0.3339],
    [9, 10, 3, 10, 0.1705, 0.809],
    [5, 56, 0, 29, -0.0381, 0.1926],
    [0, 10, 0, 20, -0.1611, 0.2775],
  ])("gives Newcombe's interval of %i in %i less %i in %i", (a, m, b, n, low, high) => {
    expect(ends(fisher({ count: b, trials: n }, { count: a, trials: m }).interval)).toEqual([low, high]);
  });

  it("gives Fisher's p for the lady tasting tea, and for unequal margins", () => {
    expect(fisher({ count: 1, trials: 4 }, { count: 3, trials: 4 }).p).toBeCloseTo(34 / 70, 10);
    expect(fisher({ count: 1, trials: 10 }, { count: 11, trials: 14 }).p).toBeCloseTo(0.002759, 6);
  });

  // The airway data in Fagerland, Lydersen and Laake (2014).
  it("gives McNemar's exact p and Newcombe's paired interval", () => {
    const { p, difference, interval } = mcnemar({ both: 1, variantOnly: 1, baselineOnly: 7, neither: 12 });
    expect(p).toBeCloseTo(18 / 256, 10);
    expect(difference).toBeCloseTo(-0.286, 3);
    expect(ends(interval, 3)).toEqual([-0.507, -0.026]);
  });

  // Newcombe (1998), on paired proportions, method 10.
  it('narrows that interval when the pairs agree', () => {
    expect(ends(mcnemar({ both: 20, variantOnly: 12, baselineOnly: 2, neither: 16 }).interval)).toEqual([
      0.0562, 0.3292,
    ]);
  });

  it('keeps every paired result finite, in range and symmetric', () => {
    const count = fc.nat(40);
    const property = fc.property(count, count, count, count, (both, baselineOnly, variantOnly, neither) => {
      fc.pre(both + baselineOnly + variantOnly + neither > 0);
      const { p, difference, interval } = mcnemar({ both, baselineOnly, variantOnly, neither });
      const mirrored = mcnemar({ both, baselineOnly: variantOnly, variantOnly: baselineOnly, neither });
      const ordered = [-1, interval!.low, difference, interval!.high, 1];
      ordered.slice(1).forEach((value, index) => expect(value).toBeGreaterThan(ordered[index] - 1e-12));
      expect(mirrored.p).toBe(p);
      expect(mirrored.interval!.low).toBeCloseTo(-interval!.high, 10);
    });
    fc.assert(property, { seed: 1 });
  });
});

describe('means', () => {
  // Student's (1908) sleep data, with the results of R's t.test.
  const first = [0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0, 2];
  const second = [1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4];

  it('gives the paired t test', () => {
    const { p, interval } = pairedT(first, second, 0.1);
    expect(p).toBeCloseTo(0.002833, 6);
    expect(ends(interval)).toEqual([0.7001, 2.4599]);
  });

  it("gives Welch's test", () => {
    const { p, interval } = welch(first, second, 0.1);
    expect(p).toBeCloseTo(0.07939, 5);
    expect(ends(interval)).toEqual([-0.2055, 3.3655]);
  });

  it('is sure of a large constant difference, but not of a tiny one in two seeds', () => {
    expect(pairedT([0, 5], [15_000, 15_005], 1).p).toBeLessThan(0.001);
    expect(pairedT([0, 5], [1, 6], 1).p).toBeGreaterThan(0.05);
    expect(welch([3, 3, 3], [900, 900], 1)).toMatchObject({
      interval: { low: 897, high: 897 },
      identical: false,
    });
  });

  it('gives the spread, with quantiles between ranks', () => {
    expect(spread([4, 1, 3, 2])).toMatchObject({ mean: 2.5, min: 1, p25: 1.75, median: 2.5, max: 4 });
    expect(spread([0.1, 0.1, 0.1])).toMatchObject({ mean: 0.1, low: 0.1, high: 0.1 });
  });
});

describe('Kaplan-Meier', () => {
  // Weeks in remission under 6-MP, from Freireich and others (1963).
  it('gives the curve and its log-log interval', () => {
    const steps = kaplanMeier([
      ...[6, 6, 6, 7, 10, 13, 16, 22, 23].map((timeMs) => ({ timeMs, failed: true })),
      ...[6, 9, 10, 11, 17, 19, 20, 25, 32, 32, 34, 35].map((timeMs) => ({ timeMs, failed: false })),
    ]);
    expect(steps.map(({ timeMs }) => timeMs)).toEqual([0, 6, 7, 10, 13, 16, 22, 23, 35]);
    expect(steps.map(({ survival }) => Number(survival.toFixed(3)))).toEqual([
      1, 0.857, 0.807, 0.753, 0.69, 0.627, 0.538, 0.448, 0.448,
    ]);
    expect([ends(steps[1]), ends(steps[7])]).toEqual([
      [0.6197, 0.9516],
      [0.1881, 0.6801],
    ]);
  });

  it('keeps some doubt when none or all fail', () => {
    const last = (failed: boolean) => kaplanMeier(Array(20).fill({ timeMs: 5, failed })).at(-1)!;
    expect([ends(last(false)), ends(last(true))]).toEqual([
      [0.8389, 1],
      [0, 0.1611],
    ]);
  });
});

it("corrects by Holm's method, keeping the order of the tests", () => {
  expect(holm([0.01, 0.04, 0.03, 0.005])).toEqual([0.03, 0.06, 0.06, 0.02]);
});

it('weighs a sketch by the observations that it stands for', () => {
  const hundred = Array.from({ length: 100 }, (_, index) => index + 1);
  expect(pooledQuantiles([{ count: 100, values: hundred }], [0.5, 0.95, 0.99])).toEqual([50, 95, 99]);
  const sketches = [
    { count: 990, values: [1, 2] },
    { count: 10, values: Array(10).fill(70) },
  ];
  expect(pooledQuantiles(sketches, [0.5, 0.99, 0.995])).toEqual([2, 2, 70]);
});

describe('seeds needed', () => {
  it('give an interval of the promised width at the same rates', () => {
    const pairs = (seeds: number) => {
      const [both, variantOnly, baselineOnly] = [2, 4, 1].map((count) => Math.round((count * seeds) / 32));
      return mcnemar({ both, variantOnly, baselineOnly, neither: seeds - both - variantOnly - baselineOnly });
    };
    const needed = seedsNeeded(pairs(32))!;
    expect(needed).toMatchObject({ goal: 'bound', size: 0.05 });
    const { low, high } = pairs(needed.seeds).interval!;
    expect((high - low) / 2).toBeCloseTo(0.05, 2);
  });

  it('name a narrower margin as the seeds grow, even if none disagrees', () => {
    const needed = (neither: number) =>
      seedsNeeded(mcnemar({ both: 0, variantOnly: 0, baselineOnly: 0, neither }));
    expect(needed(32)).toEqual({ goal: 'bound', seeds: 73, size: 0.05 });
    expect(needed(100)).toEqual({ goal: 'bound', seeds: 190, size: 0.02 });
    expect(needed(1000)).toBeNull();
  });
});
