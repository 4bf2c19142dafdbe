import { expect, it } from 'vitest';
import { analyseRun } from '@engine/analysis';
import { madeUpRun, oomIf } from '@engine/analysis/testing/made-up-run';
import { allBlocks, resultBlocks } from '../present';
import { drawBlocks } from './draw-blocks';
import { widthOf } from './terminal-width';

const listOf = (count, item) => Array.from({ length: count }, (_, index) => item(index + 1)).join(', ');
const variantsOf = (count, name) => `{ ${listOf(count, (index) => `${name} ${index}: {}`)} }`;
const growths = (count) => listOf(count, (index) => `${index}MiB/s`);

function blocksOf(shape) {
  const course = ({ variant }, seed) => ({
    ...oomIf(variant.endsWith('2') || seed === 1),
    rates: { evictedPages: 900 * seed, pagerBytes: 9e6 * seed },
  });
  const analysis = analyseRun(madeUpRun(course, { seeds: 2, ...shape }));
  return resultBlocks(analysis, { point: analysis.focus });
}

it.each([
  ['many variants', { variants: variantsOf(30, 'Variant') }],
  [
    'long names',
    {
      variants: variantsOf(5, '非常に長い名前 and_a_very_long_setting_name_that_has_no_space'),
      sweep: growths(3),
    },
  ],
  ['a long sweep', { variants: variantsOf(2, 'V'), sweep: growths(40) }],
  [
    'a wide map',
    {
      variants: variantsOf(2, 'V'),
      sweep: `${growths(14)}], system.memory: [${listOf(14, (index) => `${index}GiB`)}`,
    },
  ],
])('keeps %s within 30 lines of 100 columns, with the answer and the scorecard', (_, shape) => {
  const text = drawBlocks(blocksOf(shape), false, ['Name\nQuestion\nRun']).join('\n\n');
  expect(text.split('\n').length).toBeLessThanOrEqual(30);
  expect(Math.max(...text.split('\n').map(widthOf))).toBeLessThanOrEqual(100);
  expect(text).toMatch(/cannot\s+rule\s+out\s+chance[^]*Evicted/);
});

it('leaves no row out in full', () => {
  const blocks = blocksOf({ variants: variantsOf(2, 'V'), sweep: growths(40) });
  const text = drawBlocks(blocks, true).join('\n\n');
  expect(text).not.toContain('more row');
  for (const { kind, title } of allBlocks(blocks))
    if (kind === 'detail' && title !== 'Over time') expect(text).toContain(title);
});
