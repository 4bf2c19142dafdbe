import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import Sqlite from 'better-sqlite3';
import { describe, expect, it } from 'vitest';
import { temporaryFolder } from '../../store/testing/sample-runs';
import { ENDLESS, SLOW_READS, SMALL, writeSmall } from '../testing/experiments';
import { SHIPPED_SMALL, testLab, WORKER_FILE } from '../testing/test-lab';

function query(path, text) {
  const db = new Sqlite(path);
  try {
    const statement = db.prepare(text);
    return statement.reader ? statement.pluck().get() : statement.run();
  } finally {
    db.close();
  }
}

/** The real worker, except that it runs `fault` in place of seed 2 of any experiment that lasts 10 s. */
function faultyWorker(fault) {
  const file = join(temporaryFolder(), 'worker.mjs');
  writeFileSync(
    file,
    `import perform from ${JSON.stringify(pathToFileURL(WORKER_FILE).href)};
     export default async (message) => {
       if (message?.task.key?.seed === 2 && message.task.scenario.durationNs === 10e9) { ${fault} }
       return perform(message);
     };`,
  );
  return file;
}

it('warms workers up once, saving nothing and changing no result', async () => {
  const [warmed, cold] = [testLab(), testLab()];
  expect(await warmed.call('warmUp', {})).toBe(true);
  expect(await warmed.call('warmUp', {})).toBe(false);
  expect(warmed.events).toEqual([]);
  expect((await warmed.call('listRuns', {})).runs).toEqual([]);
  expect(await warmed.trialsOf((await warmed.run()).id)).toEqual(await cold.trialsOf((await cold.run()).id));
});

describe('a run', () => {
  it('gives the same trials with any number of workers, ordered by point, variant and seed', async () => {
    const [one, three] = [testLab({ jobs: 1 }), testLab({ jobs: 3 })];
    const run = await one.run();
    expect(run).toMatchObject({ status: 'completed', trialsDone: 12, trialsPlanned: 12, error: null });
    const { trials, summaries } = await one.lab.results(run.id);
    expect(await three.trialsOf((await three.run()).id)).toEqual(trials);
    expect(trials.map(({ point, variant, seed }) => `${point.ram} ${variant} ${seed}`)).toEqual(
      ['72MiB', '128MiB'].flatMap((ram) =>
        ['PREFETCH', 'ALWAYS_NEED'].flatMap((variant) =>
          [1, 2, 3].map((seed) => `${ram} ${variant} ${seed}`),
        ),
      ),
    );
    expect(summaries.map(({ oom }) => oom.count)).toEqual([3, 3, 0, 0]);
    expect(run.variants).toMatchObject([
      { trials: 6, ooms: 3 },
      { trials: 6, ooms: 3 },
    ]);
  });

  it('of the largest shipped experiment stores each trial in under 20 KiB', async () => {
    const { lab, run, databasePath } = testLab({ shippedFolder: undefined });
    const { status } = await run({ ...(await lab.locate('starnix-app-launches')), overrides: { seeds: 1 } });
    expect(status).toBe('completed');
    expect(query(databasePath, 'SELECT max(length(summary) + length(detail)) FROM trials')).toBeLessThan(
      20 * 1024,
    );
  });

  it('is refused before anything is saved if it is not valid', async () => {
    const { call, run } = testLab();
    await expect(run({ text: SMALL.replace('duration', 'duraton') })).rejects.toMatchObject({
      kind: 'input',
      problems: expect.arrayContaining([expect.objectContaining({ file: 'small.yaml', line: 5 })]),
    });
    await expect(run({ text: SMALL.replace('app.csv', 'gone.csv') })).rejects.toThrow(
      /small.yaml:28.*traces\/gone.csv/,
    );
    await expect(run({ shard: { index: 3, count: 2 } })).rejects.toThrow(/no shard 3\/2/);
    expect((await call('listRuns', {})).total).toBe(0);
  });

  it('keeps its inputs once, and runs again after they are gone', async () => {
    const { lab, call, run, finished, trialsOf, databasePath } = testLab();
    const folder = temporaryFolder();
    const first = await run(await lab.locate(writeSmall(folder, SMALL)));
    await run();
    rmSync(folder, { recursive: true });
    const later = testLab({ databasePath, shippedFolder: folder });
    const again = await later.finished(later.call('runAgain', { id: first.id }));
    expect(await trialsOf(again.id)).toEqual(await trialsOf(first.id));
    expect(query(databasePath, 'SELECT count(*) FROM inputs')).toBe(1);
    expect(await call('verifyRun', { id: first.id })).toMatchObject({ identical: true, trials: 12 });
    expect(await finished(call('resumeRun', { id: first.id }))).toEqual(first);
  });

  it('keeps what finished when cancelled, and resumes to the undisturbed result', async () => {
    const { call, run, finished, reaches, trialsOf, events } = testLab();
    const overrides = { seeds: 10, set: { reads: SLOW_READS } };
    const { id } = await call('startRun', { ...SHIPPED_SMALL, overrides });
    await reaches(id, 1);
    const cancelled = await call('cancelRun', { id });
    expect(cancelled.status).toBe('cancelled');
    expect(cancelled.trialsDone).toBeGreaterThan(0);
    expect(cancelled.trialsDone).toBeLessThan(40);
    expect(events.some(({ name, payload }) => name === 'queue' && payload[0]?.remainingMs > 0)).toBe(true);
    expect((await finished(call('resumeRun', { id }))).status).toBe('completed');
    expect(await trialsOf(id)).toEqual(await trialsOf((await run({ overrides })).id));
  });

  it('with more seeds is a new run that simulates only those', async () => {
    const { call, run, finished, trialsOf } = testLab();
    const first = await run({ overrides: { seeds: [7, 2] } });
    const started = await call('addSeeds', { id: first.id, count: 1 });
    expect(started).toMatchObject({ trialsDone: 8, trialsPlanned: 12 });
    await finished(started);
    expect(await trialsOf(started.id)).toEqual(
      await trialsOf((await run({ overrides: { seeds: [2, 7, 8] } })).id),
    );
    expect(await call('getRun', { id: first.id })).toMatchObject({ trialsDone: 8 });
  });

  it.each([
    ['exits', 'process.exit(7);'],
    ['throws outside a task', 'setTimeout(() => { throw new Error("boom"); }); await new Promise(() => {});'],
    ['fails in the engine', 'message.task.scenario.system = null;'],
  ])('fails with its seed when a worker %s, and harms no other', async (_how, fault) => {
    const { call, run, databasePath, trialsOf } = testLab({
      workerFile: faultyWorker(fault),
      jobs: 1,
    });
    const [failed, next] = await Promise.all([run(), run({ text: SMALL.replace('10s', '11s') })]);
    expect(failed).toMatchObject({ status: 'failed', trialsDone: 4, error: { kind: 'internal' } });
    expect(failed.error.message).toContain('PREFETCH, ram = 72MiB, seed 2');
    expect(next).toMatchObject({ status: 'completed', trialsDone: 12 });

    const mended = testLab({ databasePath });
    await mended.finished(mended.call('resumeRun', { id: failed.id }));
    expect(await call('getRun', { id: failed.id })).toMatchObject({ status: 'completed', error: null });
    expect(await trialsOf(failed.id)).toHaveLength(12);
  });
});

describe('the queue', () => {
  it('runs one at a time, stops in mid-trial, and never holds up a look at a saved run', async () => {
    const { lab, call, run } = testLab();
    const saved = await run();
    const endless = await call('startRun', { text: ENDLESS });
    const [dropped, waiting] = [await call('startRun', SHIPPED_SMALL), await call('startRun', SHIPPED_SMALL)];
    expect((await call('getQueue', {})).map(({ state }) => state)).toEqual(['running', 'waiting', 'waiting']);

    expect(await call('getTrials', { id: saved.id, point: 0, seed: 1, recompute: true })).toHaveLength(2);
    expect((await call('analyseRun', { id: saved.id })).summaries).toHaveLength(4);

    expect(await call('cancelRun', { id: dropped.id })).toMatchObject({ status: 'cancelled', trialsDone: 0 });
    await call('deleteRuns', { ids: [endless.id] });
    expect((await lab.whenFinished(waiting.id)).status).toBe('completed');
    expect(await call('getQueue', {})).toEqual([]);
    await call('restoreRuns', { ids: [endless.id] });
    expect((await call('getRun', { id: endless.id })).status).toBe('cancelled');
  });

  it('lets a verification that shares its only worker go on after a cancel', async () => {
    const { call, run } = testLab({ jobs: 1 });
    const saved = await run();
    await call('verifyRun', { id: saved.id });
    const endless = await call('startRun', { text: ENDLESS });
    const verification = call('verifyRun', { id: saved.id });
    await call('analyseRun', { id: saved.id });
    await call('cancelRun', { id: endless.id });
    expect((await verification).identical).toBe(true);
  });

  it('fails a run, rather than hang, when no worker can start', async () => {
    const { call, finished } = testLab({ workerFile: join(temporaryFolder(), 'absent.js') });
    for (let attempt = 0; attempt < 2; attempt++) {
      expect((await finished(call('startRun', { text: ENDLESS }))).error.message).toMatch(
        /worker thread crashed/,
      );
    }
  });

  it('is interrupted when the lab closes, and until then is out of reach of another lab', async () => {
    const { lab, call, databasePath } = testLab();
    const other = testLab({ databasePath });
    const ids = [(await call('startRun', { text: ENDLESS })).id, (await call('startRun', SHIPPED_SMALL)).id];
    for (const method of ['resumeRun', 'cancelRun']) {
      await expect(other.call(method, { id: ids[0] })).rejects.toThrow(/another process/);
    }
    await expect(other.call('deleteRuns', { ids })).rejects.toThrow(/another process/);
    await lab.close();
    expect((await other.call('listRuns', {})).runs.map(({ status }) => status)).toEqual([
      'interrupted',
      'interrupted',
    ]);
  });
});

describe('a threshold search', () => {
  const search = {
    ...SHIPPED_SMALL,
    parameter: 'ram',
    low: '64MiB',
    high: '128MiB',
    target: 0.5,
    overrides: { seeds: 8 },
  };

  it('is saved as a run that resumes, verifies and travels', async () => {
    const { call, finished, reaches, exportText } = testLab();
    const { id } = await call('startSearch', search);
    await reaches(id, 1);
    await call('cancelRun', { id });
    const partial = await exportText({ ids: [id], format: 'json' });
    const run = await finished(call('resumeRun', { id }));
    expect(run).toMatchObject({ kind: 'search', status: 'completed', trialsPlanned: run.trialsDone });

    const result = await call('getSearch', { id });
    expect(result).toMatchObject({
      done: true,
      thresholds: [{ outcome: 'crossing' }, { outcome: 'crossing' }],
    });
    // The heap of 24 to 32 MiB sits on the 50 MiB that the kernel keeps free, with at most 5 MiB of files.
    expect(result.thresholds[0].crossing.value / 2 ** 20).toBeGreaterThan(72);
    expect(result.thresholds[0].crossing.value / 2 ** 20).toBeLessThan(90);
    expect(await call('getSearch', { id: (await finished(call('runAgain', { id }))).id })).toEqual(result);

    const colleague = testLab();
    await colleague.importRuns(partial);
    const { runs } = await colleague.importRuns(await exportText({ ids: [id], format: 'json' }));
    expect(runs).toEqual([{ outcome: 'extended', run }]);
    expect(await colleague.call('getSearch', { id })).toEqual(result);
    expect((await colleague.call('verifyRun', { id })).identical).toBe(true);
  });

  it('is refused, with nothing saved, for an unknown or idle parameter, or a sweep left open', async () => {
    const { call } = testLab();
    await expect(call('startSearch', { ...search, parameter: 'rma' })).rejects.toThrow(/ram/);
    await expect(
      call('startSearch', { ...search, parameter: 'reads', low: '1', high: '100' }),
    ).rejects.toThrow(/--set ram=/);
    await expect(call('startSearch', { ...search, text: SMALL.replace('$ram', '1GiB') })).rejects.toThrow(
      /changes nothing/,
    );
    expect((await call('listRuns', {})).total).toBe(0);
  });
});
