import { expect, it } from 'vitest';
import { formatDifference, formatInterval, formatSeeds, formatValue, pointKey } from '.';

it.each([
  [15_104, 'pages', '59 MiB'],
  [3, 'pages', '12 KiB'],
  [0, 'bytes', '0 MiB'],
  [2 ** 31, 'bytes', '2,048 MiB'],
  [2 ** 36, 'bytes', '64 GiB'],
  [0.05, 'ms', '50 µs'],
  [131_250, 'ms', '131 s'],
  [1_234_567.8, 'count', '1,234,568'],
  [0.0625, 'boolean', '6.3%'],
  [0.9999, 'boolean', '99.9%'],
  [0.00004, 'boolean', '0.004%'],
  [null, 'ms', '–'],
] as const)('writes %s %s as %s', (value, unit, text) => {
  expect(formatValue(value, unit)).toBe(text);
});

it('writes both ends of an interval in one unit, and signs a difference', () => {
  expect(formatInterval({ low: 500, high: 2500 }, 'ms')).toBe('0.5 to 2.5 s');
  expect(formatDifference({ difference: 0, interval: { low: -0.11, high: 0.11 }, unit: 'boolean' })).toBe(
    '0 points (-11 to +11)',
  );
  expect(formatDifference({ difference: 256, interval: null, unit: 'pages' })).toBe('+1 MiB');
});

it('writes seeds as ranges', () => {
  expect(formatSeeds([9, 1, 2, 3, 7])).toBe('1 to 3, 7, 9');
});

it('keys a point whatever the order of its axes', () => {
  expect(pointKey({ a: 1, b: 2 })).toBe(pointKey({ b: 2, a: 1 }));
  expect(pointKey({ a: 1 })).not.toBe(pointKey({ a: '1' }));
});
