import type { SettingList } from '@main/lab/contract';
import { expect, test } from 'vitest';
import { searchRanges } from './search-ranges';

test('a search may vary any quantity: over its sweep, or around its value', () => {
  const parameters = { hint: 'prefetch', apps: '5', used: '60%', growth: '40MiB/s' };
  const list = {
    parameters: Object.entries(parameters).map(([name, value]) => ({ name, value })),
    settings: [
      { name: 'system.memory', kind: 'bytes', value: '1GiB' },
      { name: 'system.wired', kind: 'bytes', value: '0B' },
      { name: 'bounded', kind: 'integer', value: '70', max: 100 },
      { name: 'policy', kind: 'time', value: 'off', examples: ['30s', '5s'] },
      { name: 'switch', kind: 'flag', value: 'true' },
    ],
  } as SettingList;
  const ranges = searchRanges([{ name: 'growth', values: ['40MiB/s', '4MiB/s'] }], list);
  expect(ranges.map(({ name, low, high }) => [name, low, high])).toEqual([
    ['growth', '4MiB/s', '40MiB/s'],
    ['apps', '2', '10'],
    ['used', '30%', '100%'],
    ['system.memory', '512MiB', '2GiB'],
    ['system.wired', '0', ''],
    ['bounded', '35', '100'],
    ['policy', '5s', '30s'],
  ]);
});
