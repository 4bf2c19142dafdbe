import { expect, it } from 'vitest';
import { SpareArray } from './spare-array';

it('hands a kept array out once, zeroed', () => {
  const spare = new SpareArray();
  const used = spare.take(4).fill(7, 0, 3);
  spare.keep(used, 3);
  expect(spare.take(4)).toBe(used);
  expect([...used]).toEqual([0, 0, 0, 0]);
  expect(spare.take(4)).not.toBe(used);
});

it.each([
  [4, 8],
  [12, 12],
])('reuses a kept array only if it is long enough: %i', (wanted, length) => {
  const spare = new SpareArray();
  spare.keep(new Int32Array(8), 0);
  expect(spare.take(wanted)).toHaveLength(length);
});
