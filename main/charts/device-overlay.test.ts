import { expect, test } from 'vitest';
import { emptyObservation, type Observation } from '@engine/analysis/incident/observation';
import { deviceEvicted, deviceFreeMemory, deviceStays } from './device-overlay';

const logged: Observation = {
  ...emptyObservation(),
  events: [
    { timeMs: 10, kind: 'level', level: 'Warning' },
    { timeMs: 20, kind: 'eviction', freedBytes: 100, compressedBytes: 30, freeBeforeBytes: 500 },
    { timeMs: 30, kind: 'level', level: 'Critical' },
    { timeMs: 40, kind: 'rescued', freedBytes: 50 },
  ],
  ranOut: true,
  oomTimeMs: 45,
  evictedBytes: 150,
};

test('a log’s evictions are a staircase, which counts compression as the errors do', () => {
  expect(deviceEvicted(logged)).toMatchObject({
    timeMs: [10, 20, 20, 40, 40, 45],
    bytes: [0, 0, 130, 130, 180, 180],
  });
  expect(deviceEvicted({ ...logged, evictedBytes: undefined })).toBeUndefined();
});

test('a logged level holds until the next, and the last until the OOM', () => {
  expect(deviceStays(logged)).toEqual([
    { level: 3, startMs: 10, endMs: 30 },
    { level: 2, startMs: 30, endMs: 45 },
  ]);
});

test('free memory is a line from counters, and dots from a log', () => {
  expect(deviceFreeMemory(logged)).toEqual({ timeMs: [20], bytes: [500], isSparse: true });
  expect(deviceFreeMemory({ ...logged, samples: [{ timeMs: 5, freeBytes: 9 }] })?.isSparse).toBe(false);
});
