import { describe, expect, it } from 'vitest';
import { Random } from './random';
import { Zipf } from './zipf';

const DRAWS = 200_000;
const draws = (draw) => Array.from({ length: DRAWS }, draw);
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

describe('Random', () => {
  it.each([
    [{ kind: 'uniform', low: 2, high: 8 }, 5, 3],
    [{ kind: 'normal', mean: 10, sd: 2 }, 10, 4],
    [{ kind: 'lognormal', median: 1, sigma: 0.5 }, Math.exp(0.125), (Math.exp(0.25) - 1) * Math.exp(0.25)],
    [{ kind: 'exponential', mean: 3 }, 3, 9],
    [{ kind: 'choice', values: [1, 2, 6] }, 3, 14 / 3],
  ])('draws %j with the right mean and variance', (amount, expectedMean, expectedVariance) => {
    const random = new Random(1);
    const values = draws(() => random.draw(amount));
    expect(mean(values) / expectedMean).toBeCloseTo(1, 1.7);
    expect(mean(values.map((value) => (value - expectedMean) ** 2)) / expectedVariance).toBeCloseTo(1, 1.3);
  });

  it('gives unrelated first draws for neighbouring keys', () => {
    const firsts = Array.from(
      { length: 20_000 },
      (_, seed) => new Random(seed, 'start', 'app', 0).fraction() - 0.5,
    );
    expect(mean(firsts)).toBeCloseTo(0, 2);
    expect(12 * mean(firsts.slice(1).map((value, index) => value * firsts[index]))).toBeCloseTo(0, 1.4);
  });

  it('draws the ends of a whole range as often as its middle', () => {
    const random = new Random(1);
    expect(
      mean(draws(() => Number(random.drawWhole({ kind: 'uniform', low: 1, high: 3 }) === 1))),
    ).toBeCloseTo(1 / 3, 2);
  });
});

describe('Zipf', () => {
  it.each([
    [1, 1],
    [5, 0],
    [700, 2],
    [300_000, 0.9],
  ])('follows the exact distribution over %i ranks with exponent %d', (count, exponent) => {
    const random = new Random(2);
    const hits = new Float64Array(count);
    for (const rank of draws(() => Zipf.for(count, exponent).draw(random, count))) hits[rank]++;
    const total = hits.reduce((sum, _, rank) => sum + (rank + 1) ** -exponent, 0);
    let gap = 0;
    let widestGap = 0;
    hits.forEach((hit, rank) => {
      gap += hit / DRAWS - (rank + 1) ** -exponent / total;
      widestGap = Math.max(widestGap, Math.abs(gap));
    });
    // The Kolmogorov-Smirnov bound at 1%.
    expect(widestGap).toBeLessThan(1.63 / Math.sqrt(DRAWS));
  });
});

it('gives the same Zipf ranks in bulk as one at a time, and leaves the stream in the same place', () => {
  const [single, bulk] = [new Random(7), new Random(7)];
  const zipf = Zipf.for(600, 0.5);
  const ranks = new Int32Array(500);
  zipf.fill(bulk, 600, 10, ranks, ranks.length);
  expect([...ranks]).toEqual(Array.from(ranks, () => 10 + zipf.draw(single, 600)));
  expect(bulk.int32()).toBe(single.int32());
});
