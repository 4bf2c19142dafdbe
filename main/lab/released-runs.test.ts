/** Every view, export, comparison and gate works on what each release saved, alone and beside today's runs. */
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { METRIC_NAMES, METRICS } from '@engine/experiment/metrics';
import { chartCatalogue } from '../charts/catalogue';
import { vmolab } from '../cli/testing/vmolab';
import { temporaryFolder } from '../store/testing/sample-runs';
import { testLab } from './testing/test-lab';

const RELEASES = ['format-1', 'first-release', 'engine-1', 'engine-2', 'engine-2.1'];
const NONSENSE = /\b(NaN|undefined|Infinity)\b(?![+/=])|\[object /;
const GATED = METRIC_NAMES.filter((name) => METRICS[name].better !== 'neither');

function copyOf(release) {
  const databasePath = join(temporaryFolder(), 'lab.db');
  copyFileSync(join(import.meta.dirname, 'fixtures', release, 'lab.sqlite'), databasePath);
  return databasePath;
}

async function open(release) {
  const lab = testLab({ databasePath: copyOf(release), shippedFolder: temporaryFolder() });
  const call = async (method, request) => {
    const answer = await lab.call(method, request);
    expect(JSON.stringify(answer), method).not.toMatch(NONSENSE);
    return answer;
  };
  return { ...lab, call, runs: (await lab.call('listRuns', {})).runs };
}

function expectCharts(analysis, bands, point) {
  for (const { id, caption, alt, config } of Object.values(chartCatalogue(analysis, { point, bands })).flat())
    expect(JSON.stringify([caption, alt, config('light').data]), id).not.toMatch(NONSENSE);
}

async function expectExports({ call, exportText }, ids) {
  for (const format of ['html', 'md', 'csv', 'series-csv'])
    expect(await exportText({ ids, format }), format).not.toMatch(NONSENSE);
  expect(JSON.parse(await exportText({ ids, format: 'json' })).runs).toHaveLength(ids.length);
  const chart = (await call('listCharts', { ids })).at(-1);
  if (chart) expect(await exportText({ ids, format: 'png', chart })).toMatch(/^.PNG/);
}

/** Of the first seed at the point. Answers with how many of its trials ran out. */
async function expectSeedViews({ call }, id, point) {
  const [first] = await call('listTrials', { id, point });
  if (!first) return 0;
  const pair = { id, point, seed: first.seed };
  await call('getSeedAgreement', pair);
  const trials = await call('getTrials', { ...pair, recompute: true });
  expect((await call('exportTrace', pair)).variants).toEqual(trials.map(({ variant }) => variant));
  for (const { variant, result } of trials) {
    expect(await call('explainOom', { ...pair, variant })).toMatchObject({ oom: result.metrics.oom });
    expect((await call('getSnapshot', { ...pair, variant, atMs: 1 })).census.timeMs).toBe(1);
  }
  return trials.filter(({ result }) => result.metrics.oom).length;
}

describe.each(RELEASES)('the runs of %s', (release) => {
  it('can each be seen and exported, trials that ran out included', async () => {
    const lab = await open(release);
    const { call, runs } = lab;
    const ids = runs.map(({ id }) => id);
    await call('getSettingColumns', { ids });
    await call('getHypotheticals', { ids });
    let ooms = 0;
    for (const id of ids) {
      for (const view of ['getSearch', 'getPrecision', 'getInquiry', 'listInquiries'])
        await call(view, { id });
      const analysis = await call('analyseRun', { id });
      for (const point of new Set([0, analysis.focus, analysis.points.length - 1])) {
        await call('getSettings', { id, point });
        expectCharts(analysis, await call('getBands', { id, point }), point);
        ooms += await expectSeedViews(lab, id, point);
      }
      await expectExports(lab, [id]);
    }
    expect(ooms).toBeGreaterThan(0);
  });

  it("can be compared with, and gated against, the same runs on today's engine", async () => {
    const lab = await open(release);
    const { call, finished, runs } = lab;
    for (const { id, kind, status } of runs) {
      if (kind === 'robustness' || kind === 'advice' || status !== 'completed') continue;
      const today = await finished(call('runAgain', { id }));
      const ids = [id, today.id];
      const [variant] = (await call('analyseRun', { id })).variants;
      for (const baseline of [undefined, { runId: today.id }, { runId: id, variant }]) {
        const comparison = await call('compareRuns', { ids, baseline });
        expect(comparison.leading).not.toBeNull();
        expect(comparison.contrasts.filter(({ paired }) => !paired)).toEqual([]);
        const point = comparison.focus;
        expectCharts(comparison, await call('getComparisonBands', { ids, baseline, point }), point);
        const { seed, trials } = comparison.oomCases.find(Boolean) ?? {};
        if (trials) expect(await call('explainOomCase', { seed, trials })).toMatchObject({ oom: true });

        const spans = comparison.contrasts.flatMap(({ spans }) => spans.map(({ metric }) => metric));
        const metrics = [
          ...GATED.filter((name) => !comparison.unrecorded?.includes(name)),
          ...new Set(spans),
        ];
        expect(await call('gateRuns', { ids, baseline, metrics })).toHaveLength(metrics.length);
      }
      await expectExports(lab, ids);
    }
  });
});

it("gates today's burst against the first engine's, from the command line", async () => {
  const databasePath = copyOf('engine-1');
  const run = (...words) => vmolab(temporaryFolder(), [...words, '--db', databasePath]);
  const saved = '2136fcb779af';
  expect(await run('show', saved, '--why')).toMatchObject({ status: 0 });
  expect(await run('rerun', saved)).toMatchObject({ status: 0 });
  expect(await run('compare', saved, 'latest', '--fail-if-worse', 'oom')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('Passed: oom'),
  });
  expect(
    await run('compare', saved, 'latest', '--baseline', 'PREFETCH', '--fail-if-worse', 'oom'),
  ).toMatchObject({ status: 1, stdout: expect.stringContaining('Failed: oom') });
});

it("keeps a replay's assumptions and its limit on growth, also where a stopped copy was imported first", async () => {
  const { runs, exportText } = await open('engine-2.1');
  const [{ id }] = runs;
  const whole = await exportText({ ids: [id], format: 'json' });
  const stopped = JSON.parse(whole);
  stopped.runs[0].status = 'cancelled';
  stopped.runs[0].trials.pop();
  delete stopped.runs[0].experiment.observed.furtherLimits;

  const { call, importRuns } = testLab();
  for (const text of [JSON.stringify(stopped), whole]) await importRuns(text);
  const { verdicts } = await call('analyseRun', { id });
  expect(verdicts[0].text).toContain('no more than 309 MiB');
  expect(verdicts.find(({ assumption }) => assumption).text).toContain('grows by 133 MiB');
});
