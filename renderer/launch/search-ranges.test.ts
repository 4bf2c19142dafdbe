import type { ExperimentOutline } from '@main/lab/contract';
import { expect, test } from 'vitest';
import { searchRanges } from './search-ranges';

test('a search may vary any quantity: over its sweep, or around its value', () => {
  const outline = {
    axes: [{ name: 'growth', values: ['40MiB/s', '4MiB/s'] }],
    parameters: { hint: 'prefetch', apps: 5, used: '60%', growth: '40MiB/s' },
    system: { memoryBytes: 2 ** 30 },
  } as unknown as ExperimentOutline;
  expect(searchRanges(outline).map(({ parameter, low, high }) => [parameter, low, high])).toEqual([
    ['growth', '4MiB/s', '40MiB/s'],
    ['apps', '2', '10'],
    ['used', '30%', '100%'],
    ['memory', '512MiB', '2GiB'],
  ]);
});
