import { expect, test } from 'vitest';
import { measure } from './frame';
import { variantPalette } from './variant-style';
import { describeWatermarks, mergeWatermarks, watermarkLines } from './watermarks';

const MIB = 2 ** 20;
const set = (variant: string, criticalMb: number) => ({
  variant,
  watermarks: [
    { label: 'Critical', bytes: criticalMb * MIB },
    { label: 'OOM', bytes: 50 * MIB },
  ],
});
const palette = variantPalette(['A', 'B', 'C']);
const linesOf = (marks) => watermarkLines(marks, measure('Free', 'bytes', [300 * MIB]), palette, 'light');

test('a watermark that not every variant has names those that do', () => {
  const marks = mergeWatermarks([set('A', 150), set('B', 200), set('C', 150)]);
  expect(describeWatermarks(marks)).toBe('Critical 200 MiB (B), Critical 150 MiB (A and C), OOM 50 MiB');
  const own = palette('B', 'light').colour;
  expect(linesOf(marks).map(({ label }) => label.color === own)).toEqual([true, false, false]);
});

test('a label takes the first place that no near label has', () => {
  // One pixel to a MiB: 58 is near both of the others, which are not near each other.
  const chart = { scales: { y: { getPixelForValue: (mib: number) => -mib } } };
  const lines = linesOf(mergeWatermarks([set('A', 58), set('B', 66)]));
  expect(lines.map(({ label }) => label.xAdjust({ chart }))).toEqual([100, 38, 6]);
});
