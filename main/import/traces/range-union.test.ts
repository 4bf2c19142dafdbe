import { expect, it } from 'vitest';
import { RangeUnion } from './range-union';

it('counts what a set of every member counts', () => {
  const [union, members] = [new RangeUnion(), new Set()];
  for (let index = 0; index < 20_000; index++) {
    const start = (index * index * 31) % 100_003;
    const end = start + 1 + (index % 7);
    union.add(start, end);
    for (let member = start; member < end; member++) members.add(member);
  }
  expect(union.size()).toBe(members.size);
});
