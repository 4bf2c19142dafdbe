import { expect, it } from 'vitest';
import { testLab } from '../testing/test-lab';

it('samples a close-up more finely, and leaves the rest of the trial as it was', async () => {
  const { call, run } = testLab();
  const seed = { id: (await run()).id, point: 1, seed: 2, recompute: true };
  const seriesOf = async (closeUp?) => (await call('getTrials', { ...seed, closeUp }))[0].result.series;
  const [whole, close] = [await seriesOf(), await seriesOf({ startMs: 0, endMs: 1000 })];

  // Ten seconds in steps of 5 ms, but the first of them in steps of 0.5 ms.
  expect([whole.timeMs.length, close.timeMs.length]).toEqual([2001, 3801]);
  expect(close.timeMs.slice(1999, 2002)).toEqual([999.5, 1000, 1005]);
  const after = ({ timeMs, minFreePages, maxFreePages, level, statePages, agePages, counters }) =>
    [timeMs, minFreePages, maxFreePages, level, statePages.anonymous, agePages[0], counters.pageTouches].map(
      (values) => values.slice(-1800),
    );
  expect(after(close)).toEqual(after(whole));
  expect((await seriesOf({ startMs: 5, endMs: 5 })).timeMs).toEqual(whole.timeMs);
});
