import fc from 'fast-check';
import { expect, it } from 'vitest';
import { keyText } from '../../store/trial-packing';
import { plannedTrials } from './trial-plan';

const grid = (points, variants, seeds) => ({
  cells: Array(points * variants),
  variants: Array(variants).fill(''),
  seeds: Array.from({ length: seeds }, (_, index) => index + 1),
});

it('finishes a seed in every cell before it starts the next', () => {
  expect(
    plannedTrials(grid(2, 2, 2), null)
      .map(keyText)
      .join(' '),
  ).toBe('0/0/1 0/1/1 1/0/1 1/1/1 0/0/2 0/1/2 1/0/2 1/1/2');
});

it('deals every trial to one shard, and keeps the shards within one pair of each other', () => {
  const size = fc.integer({ min: 1, max: 7 });
  const property = fc.property(size, size, size, size, (points, variants, seeds, count) => {
    const experiment = grid(points, variants, seeds);
    const shards = Array.from({ length: count }, (_, index) =>
      plannedTrials(experiment, { index: index + 1, count }),
    );
    expect(shards.flat().map(keyText).sort()).toEqual(plannedTrials(experiment, null).map(keyText).sort());
    const sizes = shards.map(({ length }) => length);
    expect(Math.max(...sizes) - Math.min(...sizes)).toBeLessThanOrEqual(variants);
  });
  fc.assert(property, { seed: 1 });
});
