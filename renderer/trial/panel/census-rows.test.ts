import { expect, test } from 'vitest';
import { sideBySide } from './census-rows';

const holder = (name: string, residentPages: number) => ({
  name,
  residentPages,
  hintedPages: 0,
  compressedPages: 0,
});

test('holders line up by name, largest first, and namesakes stay apart', () => {
  const lists = [
    [holder('blob', 5), holder('blob', 3), holder('__proto__', 1)],
    [holder('heap', 9), holder('blob', 4)],
  ];
  const rows = sideBySide(lists, ({ name }) => name).map(({ items }) =>
    items.map((item) => item?.residentPages),
  );
  expect(rows).toEqual([
    [undefined, 9],
    [5, 4],
    [3, undefined],
    [1, undefined],
  ]);
});
