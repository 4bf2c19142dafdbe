import fc from 'fast-check';
import { expect, it } from 'vitest';
import { formatQuantity, parseQuantity, readQuantity } from './quantity';

it.each([
  ['4KiB', 'bytes', 4096],
  ['1.5 GiB', 'bytes', 1_610_612_736],
  ['512 mb', 'bytes', 536_870_912],
  ['0,125K', 'bytes', 128],
  ['1,5kb', 'bytes', 1536],
  ['3 pages', 'bytes', 12_288],
  ['0x1B', 'number', 27],
  ['0x10 KiB', 'bytes', 16_384],
  ['1_000', 'number', 1000],
  ['200µs', 'time', 200_000],
  ['5min', 'time', 300e9],
  ['1e3 ms', 'time', 1e9],
  ['2 MB / s', 'rate', 2_097_152],
  ['60KiB/min', 'rate', 1024],
  ['7%', 'percent', 0.07],
])('reads %s', (text, dimension, value) => {
  expect(parseQuantity(text)).toEqual({ dimension, value });
});

it.each(['', 'MiB', '1.2.3s', '1e999', '4 MiB/', '1s/s', '1,23,4', 'Infinity', '5 constructor'])(
  'finds no quantity in "%s"',
  (text) => {
    expect(readQuantity(text)).toBeUndefined();
  },
);

it('writes quantities that read back', () => {
  const quantity = fc.record({
    dimension: fc.constantFrom('number', 'bytes', 'time', 'rate'),
    value: fc
      .tuple(fc.nat(1e5), fc.constantFrom(1, 1000, 1024, 2 ** 20, 1e9))
      .map(([count, scale]) => count * scale),
  });
  fc.assert(
    fc.property(quantity, (each) => void expect(parseQuantity(formatQuantity(each))).toEqual(each)),
    { seed: 1 },
  );
  expect(formatQuantity({ dimension: 'bytes', value: 1.5 * 2 ** 30 })).toBe('1536MiB');
});
