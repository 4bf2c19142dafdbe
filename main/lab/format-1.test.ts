/** What the first release saved must open whole in every later one, whatever its engine would now simulate. */
import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { describe, expect, it } from 'vitest';
import { temporaryFolder } from '../store/testing/sample-runs';
import { testLab } from './testing/test-lab';

const fixture = (name) => join(import.meta.dirname, 'fixtures/format-1', name);
const exported = JSON.parse(readFileSync(fixture('export.json'), 'utf8'));
const ids = exported.runs.map(({ id }) => id);

const OPENERS = {
  async database() {
    const databasePath = join(temporaryFolder(), 'lab.db');
    copyFileSync(fixture('lab.sqlite'), databasePath);
    return testLab({ databasePath, shippedFolder: temporaryFolder() });
  },
  async export() {
    const opened = testLab({ shippedFolder: temporaryFolder() });
    await opened.lab.importPaths([fixture('export.json')]);
    return opened;
  },
};

describe('format 1', () => {
  it.each(Object.keys(OPENERS))('opens whole from its %s', async (source) => {
    const { call, exportText, finished } = await OPENERS[source]();
    expect((await call('listRuns', { ascending: true })).runs).toMatchObject([
      {
        name: 'Small',
        status: 'completed',
        trialsDone: 8,
        tags: ['rfc', 'étude'],
        notes: 'First line\nsecond line',
      },
      { name: 'Search', kind: 'search', status: 'completed' },
      { name: 'Merged', status: 'interrupted', trialsDone: 4, trialsPlanned: 8 },
    ]);
    expect(JSON.parse(await exportText({ ids, format: 'json' }))).toMatchObject({
      runs: exported.runs,
      inputs: exported.inputs,
    });

    const [id, searchId] = ids;
    const [{ result }] = await call('getTrials', { id, point: 0, seed: 2 });
    const { series, metrics, events, totalPages } = result;
    const sumAt = (sample) => Object.values(series.statePages).reduce((sum, pages) => sum + pages[sample], 0);
    expect(new Set([totalPages, ...series.timeMs.map((_, sample) => sumAt(sample))])).toEqual(
      new Set([72 * 256]),
    );
    expect(series.counters.pagerBytes.at(-1)).toBe(metrics.pagerBytes);
    expect(events.at(-1)).toMatchObject({ kind: 'oom', timeMs: metrics.oomTimeMs });

    expect((await call('analyseRun', { id })).summaries.map(({ oom }) => oom.count)).toEqual([2, 2, 0, 0]);
    expect((await call('getSearch', { id: searchId })).thresholds).toHaveLength(2);
    expect(await exportText({ ids: [id], format: 'html' })).toContain('Which hint survives?');
    expect(await exportText({ ids: [id], format: 'html' })).toMatch(/second line[^]*Tags: rfc, étude/);
    for (const format of ['csv', 'series-csv'] as const) {
      const rows = Papa.parse(await exportText({ ids: [id], format }), {
        header: true,
        skipEmptyLines: true,
      });
      expect(rows.errors).toEqual([]);
      expect(rows.data.at(-1)).toMatchObject({ tags: 'rfc, étude', notes: 'First line\nsecond line' });
    }
    expect(await call('verifyRun', { id })).toMatchObject({ savedEngineFingerprint: null, trials: 8 });
    expect(await finished(call('runAgain', { id }))).toMatchObject({ status: 'completed', trialsDone: 8 });
  });

  it('runs from its experiment', async () => {
    const { lab, run } = testLab();
    expect(await run(await lab.locate(fixture('small.yaml')))).toMatchObject({
      status: 'completed',
      trialsDone: 12,
    });
  });
});
