import { expect, it } from 'vitest';
import { rowLabels } from './label-plugins';

const LETTER_WIDTH = 10;
const FIGURE = '1,995 MiB (1,966 to 2,024 MiB)';

function drawnIn(width, name = 'ALWAYS_NEED') {
  const drawn = [];
  const ctx = {
    save() {},
    restore() {},
    measureText: (text) => ({ width: LETTER_WIDTH * text.length }),
    fillText: (text, _x, _y, mostWidth = Infinity) =>
      drawn.push([text, Math.min(mostWidth, LETTER_WIDTH * text.length)]),
  };
  const chart = {
    ctx,
    chartArea: { left: 0, right: width, width },
    scales: { y: { getPixelForValue: () => 0 } },
  };
  rowLabels.afterDatasetsDraw(chart, {}, { rows: [{ name, text: FIGURE }], ink: 'black' });
  return drawn;
}

it.each([
  [500, 'ALWAYS_NEED', 300],
  [400, 'ALWAYS_NEED', 274],
])('narrows a figure before it shortens a name, in %i pixels', (width, name, figureWidth) => {
  expect(drawnIn(width)).toEqual([
    [name, LETTER_WIDTH * name.length],
    [FIGURE, figureWidth],
  ]);
});

it.each([
  [450, 'PREFETCH (with eager reclamation)'],
  [350, 'PREFETCH (with ea…mation)'],
])('leaves out the interval, and then shortens the longer part of a name, in %i pixels', (width, shown) => {
  const drawn = drawnIn(width, 'PREFETCH (with eager reclamation)');
  expect(drawn.map(([text]) => text)).toEqual([shown, '1,995 MiB']);
});
