import { expect, test } from 'vitest';
import { formatRemaining } from './format';

test.each([
  [0, '1 s left'],
  [14_000, '14 s left'],
  [43_000, '45 s left'],
  [58_000, '1 min left'],
  [3_590_000, '1 h 0 min left'],
  [8_100_000, '2 h 15 min left'],
])('%d ms reads as "%s"', (ms, text) => {
  expect(formatRemaining(ms)).toBe(text);
});
