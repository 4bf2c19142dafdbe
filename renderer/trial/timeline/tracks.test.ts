import { expect, test } from 'vitest';
import { levelStays } from '@main/charts';
import { ratesPerSecond } from './line-tracks';

test('a rate is per second of its own interval, also the short one before an OOM', () => {
  expect(ratesPerSecond({ timeMs: [0, 2000, 2500, 2500] }, [0, 10, 20, 20])).toEqual([0, 5, 20, 0]);
});

test('samples at one level join into a stay that starts at the sample before', () => {
  expect(levelStays({ timeMs: [0, 10, 20, 30, 35], level: [4, 4, 2, 2, 0] })).toEqual([
    { level: 4, startMs: 0, endMs: 10 },
    { level: 2, startMs: 10, endMs: 30 },
    { level: 0, startMs: 30, endMs: 35 },
  ]);
});
