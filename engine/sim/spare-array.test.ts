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

it('makes a new array for another length', () => {
  const spare = new SpareArray();
  spare.keep(new Int32Array(8), 0);
  expect(spare.take(4)).toHaveLength(4);
});
