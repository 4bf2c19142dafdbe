import { expect, test } from 'vitest';
import { firstAxisValues, matching } from './setting-offers';

test('a search finds names before meanings, however the words are joined', () => {
  const offers = [
    { name: 'system.costs.evict', meaning: 'The delay of an eviction.', value: null },
    { name: 'kernel.oom.eviction-delay-ms', meaning: '', value: null },
    { name: 'system.pager.readAhead', meaning: '', value: null },
  ];
  expect(matching(offers, 'Eviction delay')).toEqual([offers[1], offers[0]]);
  expect(matching(offers, 'read-ahead')).toEqual([offers[2]]);
});

test.each([
  [{ kind: 'flag', value: 'off' }, ['false', 'true']],
  [{ kind: 'time', value: '1min', default: 'off', examples: ['30s'] }, ['1min', 'off', '30s']],
  [{ kind: 'list', value: '[]', choices: ['a', 'b'] }, ['[]']],
  [{ kind: 'bytes', value: '1GiB' }, ['1GiB']],
] as const)('a new axis over %j starts with %j', (offer: object, values) => {
  expect(firstAxisValues({ name: '', meaning: '', value: null, ...offer })).toEqual(values);
});
