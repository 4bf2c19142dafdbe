import fc from 'fast-check';
import { expect, test } from 'vitest';
import { downsample, sampleAt } from './downsample';

const timesFor = (values: number[]) => values.map((_, index) => index * 10);

test('a moment belongs to the sample that ends its interval', () => {
  expect([0, 1, 10, 11, 99].map((timeMs) => sampleAt([0, 10, 20], timeMs))).toEqual([0, 1, 1, 2, 2]);
});

test('zoomed in, every sample is drawn, with one past each edge', () => {
  const values = Array.from({ length: 1000 }, () => 1);
  expect(downsample(timesFor(values), values, { startMs: 95, endMs: 125 }, 50)).toEqual([9, 10, 11, 12, 13]);
});

test('a single dip, a single spike and the OOM outlast a hundredfold reduction', () => {
  const values = Array.from({ length: 10_000 }, () => 50);
  [values[1234], values[7777]] = [0, 99];
  const kept = downsample(timesFor(values), values, { startMs: 0, endMs: 99_990 }, 50, [43_210]);
  expect(kept).toEqual(expect.arrayContaining([0, 1234, 4321, 7777, 9999]));
  expect(kept.length).toBeLessThanOrEqual(105);
});

test('the extremes of whatever is in view are always kept', () => {
  const series = fc.array(fc.nat(1000), { minLength: 100, maxLength: 400 });
  fc.assert(
    fc.property(series, fc.nat(40), fc.integer({ min: 1, max: 12 }), (values, first, buckets) => {
      const last = values.length - 1 - first;
      const kept = downsample(timesFor(values), values, { startMs: first * 10, endMs: last * 10 }, buckets);
      const inView = values.slice(first, last + 1);
      const drawn = kept.map((sample) => values[sample]);
      expect(drawn).toEqual(expect.arrayContaining([Math.min(...inView), Math.max(...inView)]));
      expect(kept).toEqual(kept.toSorted((a, b) => a - b));
    }),
    { seed: 1 },
  );
});
