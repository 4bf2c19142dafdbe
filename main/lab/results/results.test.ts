import Sqlite from 'better-sqlite3';
import { expect, it } from 'vitest';
import { testLab } from '../testing/test-lab';

it('analyses a run, and compares it with another', async () => {
  const { call, run } = testLab();
  const [first, second] = [await run(), await run({ name: 'Busier', overrides: { set: { reads: 200 } } })];
  const id = first.id.slice(0, 8);
  expect(await call('analyseRun', { id, baseline: 'ALWAYS_NEED' })).toMatchObject({
    baseline: 'ALWAYS_NEED',
    points: (await call('getRun', { id })).points,
  });
  expect(
    (await call('getBands', { id, point: 1 })).variants.map(({ aliveTrials }) => aliveTrials.at(-1)),
  ).toEqual([3, 3]);
  expect((await call('getSettings', { id, point: 1 })).rows).toContainEqual({
    setting: expect.stringMatching(/memory/),
    values: [expect.stringMatching(/128/), expect.stringMatching(/128/)],
  });
  expect(await call('getSearch', { id })).toBeNull();
  await expect(call('getBands', { id, point: 2 })).rejects.toMatchObject({ kind: 'not-found' });

  const compared = { ids: [id, 'latest'], baseline: { runId: 'Busier' } };
  expect((await call('compareRuns', compared)).runs.map((each) => each.id)).toEqual([second.id, first.id]);
  expect((await call('getComparisonBands', { ...compared, point: 0 })).variants).toHaveLength(4);
  expect(await call('gateRuns', { ...compared, metrics: ['oom'] })).toMatchObject([{ passed: true }]);
});

it('shows one seed as stored, in finer detail, and at any moment', async () => {
  const { call, run } = testLab();
  const { id } = await run();
  const seed = { id, point: 0, seed: 2 };
  const [[stored], [fine]] = [
    await call('getTrials', seed),
    await call('getTrials', { ...seed, recompute: true }),
  ];
  expect([stored.recomputed, fine.recomputed]).toEqual([false, true]);
  expect(fine.result.metrics).toEqual(stored.result.metrics);
  expect(fine.result.series.timeMs.length).toBeGreaterThan(5 * stored.result.series.timeMs.length);
  const { oomTimeMs } = stored.result.metrics;
  expect(await call('listTrials', { id, point: 0 })).toContainEqual({
    variant: 'PREFETCH',
    seed: 2,
    oom: true,
    oomTimeMs,
  });

  const { census } = await call('getSnapshot', { ...seed, variant: 'PREFETCH', atMs: 900 });
  expect(census.vmos[0]).toMatchObject({ name: 'libs', residentPages: 1024 });
  expect(await call('explainOom', { ...seed, variant: 'PREFETCH' })).toMatchObject({
    oom: true,
    others: [{ variant: 'ALWAYS_NEED' }],
  });
  await expect(call('explainOom', { ...seed, variant: 'PREFECH' })).rejects.toThrow(
    /Did you mean "PREFETCH"/,
  );
  await expect(call('getTrials', { ...seed, seed: 9 })).rejects.toMatchObject({ kind: 'not-found' });
});

it('reports corrupt series in one run, and still serves the others', async () => {
  const { call, run, databasePath } = testLab();
  const [damaged, sound] = [await run(), await run()];
  const db = new Sqlite(databasePath);
  db.exec('UPDATE trials SET detail = substr(detail, 1, 100) WHERE run = 1');
  db.close();
  await expect(call('getBands', { id: damaged.id, point: 0 })).rejects.toMatchObject({
    kind: 'storage',
    message: expect.stringContaining('corrupt'),
  });
  expect((await call('getBands', { id: sound.id, point: 0 })).variants).toHaveLength(2);
});
