import fc from 'fast-check';
import { expect, it } from 'vitest';
import { countBits, lowestBit, runAt } from './bitmaps';

it('counts and finds bits as their binary digits do', () => {
  fc.assert(
    fc.property(fc.integer(), (bits) => {
      const digits = [...(bits >>> 0).toString(2)].reverse();
      expect(countBits(bits)).toBe(digits.filter((digit) => digit === '1').length);
      expect(lowestBit(bits)).toBe(digits.indexOf('1'));
      expect(runAt(bits, 0)).toBe([...digits, '0'].indexOf('0'));
    }),
    { seed: 32, examples: [[0], [-1], [-(2 ** 31)], [2 ** 31 - 1]] },
  );
});
