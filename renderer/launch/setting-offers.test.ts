import { SETTINGS } from '@engine/experiment/format';
import { expect, test } from 'vitest';
import { labelOf } from './setting-label';
import { firstAxisValues, matching, offersOf } from './setting-offers';

test('a search finds names before meanings, however the words are joined', () => {
  const offers = [
    { name: 'system.costs.evict', meaning: 'The delay of an eviction.', value: null },
    { name: 'kernel.oom.eviction-delay-ms', meaning: '', value: null },
    { name: 'system.pager.readAhead', meaning: '', value: null },
  ];
  expect(matching(offers, 'Eviction delay')).toEqual([offers[1], offers[0]]);
  expect(matching(offers, 'read-ahead')).toEqual([offers[2]]);
});

const OFFERS = offersOf({
  parameters: [{ name: 'growth', value: '1' }],
  settings: SETTINGS.map((setting) => ({ ...setting, value: null })),
});
const found = (search) => matching(OFFERS, search).map(({ name }) => name);

test('"RAM" finds the memory, and neither a parameter nor a frame', () => {
  expect(found('RAM')).toEqual(['system.memory']);
});

test.each([
  ['memory', 'system.memory'],
  ['critical watermark', 'kernel.oom.critical-mb'],
  ['OOM watermark', 'kernel.oom.outofmemory-mb'],
  ['concurrent', 'system.pager.concurrency'],
  ['Loaned memory', 'system.presets'],
  ['readahead', 'system.pager.readAhead'],
  ['ofmemory', 'kernel.oom.outofmemory-mb'],
  ['gro', 'growth'],
])('%j finds %s first', (search, name) => expect(found(search)[0]).toBe(name));

test('every setting is found first by its name, and by the label of its field', () => {
  for (const { name } of SETTINGS) expect(found(name)[0]).toBe(name);
  for (const { name } of SETTINGS.filter((each) => each.name.startsWith('system.')))
    expect(found(labelOf(name))[0]).toBe(name);
});

test.each([
  [{ kind: 'flag', value: 'off' }, ['false', 'true']],
  [{ kind: 'time', value: '1min', default: 'off', examples: ['30s'] }, ['1min', 'off', '30s']],
  [{ kind: 'list', value: '[]', choices: ['a', 'b'] }, ['[]']],
  [{ kind: 'bytes', value: '1GiB' }, ['1GiB']],
] as const)('a new axis over %j starts with %j', (offer: object, values) => {
  expect(firstAxisValues({ name: '', meaning: '', value: null, ...offer })).toEqual(values);
});
