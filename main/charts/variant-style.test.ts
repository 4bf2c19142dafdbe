import { expect, test } from 'vitest';
import { compareRuns } from '@engine/analysis';
import { madeUpRun } from '@engine/analysis/testing/made-up-run';
import { paletteOf, variantPalette } from './variant-style';

test('a variant keeps its colour whatever the order and the company', () => {
  const alone = (name: string) => variantPalette([name])(name, 'light').colour;
  const palette = variantPalette(['eager', 'ALWAYS_NEED', 'No hint', 'PREFETCH']);
  for (const name of ['PREFETCH', 'ALWAYS_NEED', 'No hint', 'eager']) {
    expect(palette(name, 'light').colour).toEqual(alone(name));
  }
  expect(alone('always-need')).toEqual(alone('ALWAYS_NEED'));
});

test.each(['light', 'dark', 'print'] as const)('eight variants differ in colour and in dash: %s', (theme) => {
  const names = ['PREFETCH', 'prefetch', 'constructor', '__proto__', 'a', 'f', 'k', 'COMMIT'];
  const styles = names.map((name) => variantPalette(names)(name, theme));
  expect(new Set(styles.map(({ colour }) => colour)).size).toBe(8);
  expect(new Set(styles.map(({ dash }) => dash.join())).size).toBe(8);
});

test('in a comparison the colour names the variant and the dash and marker tell the runs apart', () => {
  const palette = paletteOf(compareRuns(['a', 'b'].map((id) => madeUpRun(() => ({}), { id, seeds: 2 }))));
  const [first, second] = ['ALWAYS_NEED (a)', 'ALWAYS_NEED (b)'].map((label) => palette(label, 'light'));
  expect(first.colour).toBe(variantPalette(['ALWAYS_NEED'])('ALWAYS_NEED', 'light').colour);
  expect(second.colour).toBe(first.colour);
  expect(second.dash).not.toEqual(first.dash);
  expect([first.hollow, second.hollow]).toEqual([false, true]);
});

test.each([
  [3, 2],
  [3, 4],
  [8, 1],
])('no two subjects share a marker or a line among %i runs of %i variants', (runCount, variantCount) => {
  const variants = `{ ${['A: {}', 'B: {}', 'C: {}', 'D: {}'].slice(0, variantCount).join(', ')} }`;
  const comparison = compareRuns(
    Array.from({ length: runCount }, (_, index) =>
      madeUpRun(() => ({}), { id: `run${index}`, seeds: 1, variants }),
    ),
  );
  const styles = comparison.subjects.map(({ label }) => paletteOf(comparison)(label, 'light'));
  const markers = new Set(styles.map(({ colour, marker, hollow }) => [colour, marker, hollow].join()));
  const lines = new Set(styles.map(({ colour, dash }) => [colour, dash].join()));
  expect([markers.size, lines.size]).toEqual([runCount * variantCount, runCount * variantCount]);
});
