import { expect, test } from 'vitest';
import { sweepAxis, sweepLayout } from './sweep-axis';

const layoutOf = (...values) => sweepLayout({ name: 'x', values });

test.each([
  [['4MiB/s', '12MiB/s', '20MiB/s', '52MiB/s'], 'x (MiB/s)', [0, 0.5, 1, 3], '4'],
  [['2GiB', '512MiB', '1GiB'], 'x', [2, 0, 2 / 3], '2GiB'],
  [[1, 10, 100, 1000], 'x (log scale)', [0, 1, 2, 3], '1'],
  [['1000ms', '0ms', '1ms'], 'x (ms, not to scale)', [2, 0, 1], '1000'],
  [['1GiB', '1024MiB'], 'x (not to scale)', [0, 1], '1GiB'],
  [['uniform', { zipf: 1 }], 'x', [0, 1], 'uniform'],
  [['1,000', '2s'], 'x', [0, 1], '1,000'],
])('%j lies along "%s"', (values, title, positions, firstLabel) => {
  const layout = layoutOf(...values);
  expect(layout).toMatchObject({ title, positions: positions.map((each) => expect.closeTo(each)) });
  expect(layout.labels[0]).toBe(firstLabel);
});

test('only labels that would touch are left out', () => {
  const { afterBuildTicks, ticks } = sweepAxis(layoutOf(1000, 1100, 1200, 1600), 'light');
  const labelsAt = (width: number) => {
    const scale = { chart: { width }, ticks: [] };
    afterBuildTicks(scale);
    return scale.ticks.map(({ value }) => ticks.callback(value));
  };
  expect(labelsAt(600)).toEqual(['1000', '1100', '1200', '1600']);
  expect(labelsAt(240)).toEqual(['1000', '1200', '1600']);
});
