import { expect, it } from 'vitest';
import { namesOf } from './assumption-names';

const rows = ['A', 'B'].flatMap((variant) =>
  ['x', 'y'].flatMap((cold) => [0, 1, 2, 3, 4].map((hinted) => ({ variant, point: { cold, hinted } }))),
);
const named = (test) =>
  namesOf(
    rows.filter(({ variant, point }) => test({ variant, ...point })),
    rows,
  );

it('names a set of points by its ranges', () => {
  expect(named(({ variant, hinted }) => variant === 'B' || hinted !== 3)).toBe(
    'A at hinted = 0 to 2 and 4; B at every point',
  );
  expect(named(({ variant, cold, hinted }) => variant === 'A' && (cold === 'x' || hinted === 1))).toBe(
    'A at cold = x; at cold = y, hinted = 1',
  );
});
