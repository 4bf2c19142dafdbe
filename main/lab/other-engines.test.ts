/** Runs that another engine made stay whole, and never mix with this one's. */
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { describe, expect, it } from 'vitest';
import { thisEngine } from '@engine/version';
import { pack, unpack } from '../store/packing';
import { temporaryFolder } from '../store/testing/sample-runs';
import { testLab } from './testing/test-lab';

const OLD_ID = '0123456789ab';

/** A run of this engine, and its export as an earlier one might have written it. */
async function withOldTwin(change, request = {}) {
  const opened = testLab();
  const { id } = await opened.run(request);
  const file = JSON.parse(await opened.exportText({ ids: [id], format: 'json' }));
  const [run] = file.runs;
  delete run.engineFingerprint;
  run.id = OLD_ID;
  for (const trial of run.trials) {
    const detail = unpack(Buffer.from(trial.detail, 'base64'));
    change(trial.metrics, detail, run);
    trial.detail = Buffer.from(pack(detail)).toString('base64');
  }
  return { ...opened, id, file, text: JSON.stringify(file) };
}

describe('a database of the first release', () => {
  function open() {
    const databasePath = join(temporaryFolder(), 'lab.db');
    copyFileSync(join(import.meta.dirname, 'fixtures/first-release/lab.sqlite'), databasePath);
    return testLab({ databasePath, shippedFolder: temporaryFolder() });
  }

  it.each(['Whole', 'Search', 'Cancelled'])('shows and exports the run %s', async (id) => {
    const { call, exportText } = open();
    expect(await call('getRun', { id })).toMatchObject({ engineFingerprint: null, sameEngine: false });
    for (const format of ['html', 'csv', 'series-csv'] as const)
      expect(await exportText({ ids: [id], format })).not.toMatch(/\b(NaN|undefined)\b(?![+/=])/);
    const place = { id, point: 0, seed: 1, variant: 'ALWAYS_NEED' };
    expect(await call('explainOom', place)).toMatchObject({ oom: true });
    expect(await call('exportTrace', place)).toMatchObject({ variants: ['ALWAYS_NEED'] });
    expect((await call('getSnapshot', { ...place, atMs: 500 })).census.timeMs).toBe(500);
  });

  it('carries its runs on as new ones, and leaves them as they were', async () => {
    const { call, exportText, finished } = open();
    const [whole, cancelled] = await Promise.all(['Whole', 'Cancelled'].map((id) => call('getRun', { id })));
    const saved = () => exportText({ ids: [whole.id, cancelled.id], format: 'json' });
    const before = await saved();
    const afresh = { ...thisEngine(), trialsDone: 0 };

    const extended = await call('addSeeds', { id: whole.id, count: 1 });
    expect(extended).toMatchObject(afresh);
    expect(await finished(extended)).toMatchObject({ status: 'completed', trialsDone: 8 });
    expect(await call('refineRun', { id: whole.id, precision: 0.3, mostSeeds: 2 })).toMatchObject(afresh);
    expect(cancelled.status).toBe('cancelled');
    const resumed = await call('resumeRun', { id: cancelled.id });
    expect(resumed).toMatchObject({ ...afresh, trialsPlanned: cancelled.trialsPlanned });
    expect(await saved()).toBe(before);
  });
});

describe("another engine's run", () => {
  it('opens without a counter, a state and a setting, which are never taken for zero', async () => {
    const { call, exportText, importRuns, id, file, text } = await withOldTwin(
      (metrics, { series, census }, run) => {
        for (const counters of [metrics, series.counters, series.closeUps?.counters])
          delete counters?.pagerRequests;
        delete series.statePages.dirty;
        delete census.statePages.dirty;
        for (const { scenario } of run.experiment.cells) {
          delete scenario.system.costs.evictNs;
          delete scenario.system.bootOptions['kernel.oom.eviction-delay-ms'];
        }
      },
    );
    await importRuns(text);
    expect(JSON.parse(await exportText({ ids: [OLD_ID], format: 'json' }))).toEqual(file);

    const ids = [OLD_ID, id];
    const place = { id: OLD_ID, point: 0, seed: 1 };
    const [{ result }] = await call('getTrials', place);
    expect(result.series.statePages.dirty).toEqual(result.series.timeMs.map(() => 0));
    expect(await call('getTrials', { ...place, recompute: true })).toMatchObject([
      { recomputed: true },
      { recomputed: true },
    ]);
    expect(JSON.stringify(await call('explainOom', { ...place, variant: 'PREFETCH' }))).not.toMatch(/NaN/);

    const comparison = await call('compareRuns', { ids });
    expect(JSON.stringify(comparison.verdicts)).toMatch(/Different engines.*not compared: Pager requests/);
    for (const { cells, contrasts } of [comparison, await call('analyseRun', { id: OLD_ID })])
      expect(JSON.stringify([cells, contrasts])).not.toContain('pagerRequests');
    await expect(call('gateRuns', { ids, metrics: ['pagerRequests'] })).rejects.toThrow(/did not record it/);
    expect(await call('gateRuns', { ids, metrics: ['pagerBytes'] })).toMatchObject([{ passed: true }]);

    for (const exported of [[OLD_ID], ids])
      expect(await exportText({ ids: exported, format: 'html' })).not.toMatch(/\b(NaN|undefined)\b(?![+/=])/);
    for (const format of ['csv', 'series-csv'] as const) {
      const { data } = Papa.parse(await exportText({ ids, format }), { header: true, skipEmptyLines: true });
      expect(data[0]['pagerRequests (count)']).toBe('');
      expect(Number(data.at(-1)['pagerRequests (count)'])).toBeGreaterThan(0);
    }
  });

  it('keeps its saved trial beside what this engine makes of the seed', async () => {
    const { call, importRuns, text } = await withOldTwin((metrics) => metrics.softFaults++);
    await importRuns(text);
    const place = { id: OLD_ID, point: 0, seed: 1 };
    const [{ result, todaysResult, recomputed }] = await call('getTrials', { ...place, recompute: true });
    expect([recomputed, result.metrics.softFaults]).toEqual([false, todaysResult.metrics.softFaults + 1]);
    expect(await call('getSnapshot', { ...place, variant: 'PREFETCH', atMs: 1 })).toMatchObject({
      reproduced: false,
    });
    expect(await call('exportTrace', place)).toMatchObject({
      notes: [expect.stringMatching(/^PREFETCH, ALWAYS_NEED: .* only what was saved/)],
    });
    expect(await call('verifyRun', { id: OLD_ID })).toMatchObject({
      ...thisEngine(),
      savedEngineFingerprint: null,
      identical: false,
    });
  });

  it('takes no trials or shards from an engine with another fingerprint', async () => {
    const { exportText, importRuns, run, text, file } = await withOldTwin(() => {}, {
      shard: { index: 1, count: 2 },
    });
    const { id } = await run({ shard: { index: 2, count: 2 } });
    const second = await exportText({ ids: [id], format: 'json' });
    await expect(importRuns(text, second)).rejects.toThrow(/differs in engine version/);
    file.runs[0].engineFingerprint = 'f'.repeat(12);
    await expect(importRuns(JSON.stringify(file), second)).rejects.toThrow(/differs in engine version/);

    const whole = JSON.parse(await exportText({ ids: [(await run()).id], format: 'json' }));
    whole.runs[0].engineFingerprint = 'f'.repeat(12);
    await expect(importRuns(JSON.stringify(whole))).rejects.toThrow(/already saved.*engine version/);
  });
});

it('gives the same trials without shortcuts', async () => {
  const { call, run, trialsOf } = testLab();
  const { id } = await run();
  expect(await trialsOf((await run({ shortcuts: false })).id)).toEqual(await trialsOf(id));
  expect(await call('verifyRun', { id, shortcuts: false })).toMatchObject({ identical: true });
});
