import { expect, it } from 'vitest';
import { compareRuns } from '..';
import { madeUpRun } from '../testing/made-up-run';

const DELAY = 'kernel.oom.eviction-delay-ms';

/** The keys follow those of the variants, at the top level of the file. */
const runWith = (id: string, variants: string, keys = '') =>
  madeUpRun((_, seed) => ({ rates: { evictedPages: seed } }), {
    id,
    seeds: 4,
    variants: `${variants}\n${keys}`,
  });

it('names runs by a setting, lists it once and pairs their seeds', () => {
  const [quick, slow] = ['2ms', '9ms'].map((time) =>
    runWith(time, `{ A: { system.pager.latency: ${time} } }`),
  );
  const { differences, contrasts } = compareRuns([quick, slow]);
  expect(differences).toEqual([{ setting: 'system.pager.latency', values: ['2ms', '9ms'] }]);
  expect(contrasts).toMatchObject([
    { variant: expect.stringContaining('pager.latency 9ms'), metrics: { oom: { test: 'mcnemar' } } },
  ]);
});

it('meets a sweep of a setting where the other run has that value, however it is written', () => {
  const swept = runWith('swept', '{ A: {} }', `sweep: { ${DELAY}: [0, 2000, 5000] }`);
  const pointsWith = (other) => compareRuns([swept, other]).contrasts.map(({ point }) => point[DELAY]);
  expect(pointsWith(runWith('set', `{ A: { ${DELAY}: 2s } }`))).toEqual([2000]);
  expect(pointsWith(runWith('default', '{ A: {} }'))).toEqual([5000]);
});
