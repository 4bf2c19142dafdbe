import { expect, it } from 'vitest';
import { analyseRun } from '@engine/analysis';
import { isHinted, madeUpRun } from '@engine/analysis/testing/made-up-run';
import { oomPicture, trafficPicture } from './result-picture';

it('draws the share of trials that ran out, on a scale up to all of them', () => {
  const variants = [
    { name: 'A', ooms: 2, trials: 8 },
    { name: 'B', ooms: 0, trials: 0 },
  ];
  expect(oomPicture(variants).bars).toEqual([
    { variant: 'A', length: 0.25, figure: '25%' },
    { variant: 'B', length: 0, figure: 'no trials' },
  ]);
});

it('draws pager traffic over the whole sweep, on a scale up to the largest', () => {
  const mibPerS = (cell) => (isHinted(cell) ? 1 : cell.point.growth === '1MiB/s' ? 2 : 6);
  const run = madeUpRun((cell) => ({ rates: { pagerBytes: mibPerS(cell) * 2 ** 20 } }), {
    seeds: 2,
    sweep: '1MiB/s, 2MiB/s',
  });
  expect(trafficPicture(analyseRun(run)).bars).toEqual([
    { variant: 'PREFETCH', length: 1, figure: '400 MiB' },
    { variant: 'ALWAYS_NEED', length: 0.25, figure: '100 MiB' },
  ]);
});
