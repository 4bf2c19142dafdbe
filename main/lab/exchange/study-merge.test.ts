/** A study's definition grows as it runs, so two exports of one run differ and still merge. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { SMALL as BURST } from '../../cli/testing/experiments';
import { DEVICES } from '../../import/incident/testing/devices';
import { filesOfDevice } from '../../import/incident/testing/made-up-device';
import { SHIPPED_SMALL, testLab } from '../testing/test-lab';

const EXACT_BURST = { text: BURST.replace('{ uniform: [120s, 135s] }', '125s').replace('5min', '140s') };

function replayAdvice({ call, folder }) {
  const { counters, log } = filesOfDevice(DEVICES.burst);
  writeFileSync(join(folder, 'shipped/stats.csv'), counters);
  writeFileSync(join(folder, 'shipped/log.txt'), log);
  const text = `${DEVICES.burst}observed: [stats.csv, log.txt]\nseeds: 1\nsweep: { memory: [2GiB, 3GiB] }`;
  return call('startInquiry', { ...SHIPPED_SMALL, text, kind: 'advice' });
}

const STUDIES = {
  advice: ({ call }) => call('startInquiry', { ...EXACT_BURST, kind: 'advice' }),
  robustness: ({ call }) => call('startInquiry', { ...EXACT_BURST, kind: 'robustness' }),
  'advice on a replay': replayAdvice,
  'a search': ({ call }) =>
    call('startSearch', {
      ...SHIPPED_SMALL,
      overrides: { seeds: 4 },
      parameter: 'ram',
      low: '72MiB',
      high: '128MiB',
    }),
  'a run to a precision': ({ call }) => call('startRun', { ...SHIPPED_SMALL, precision: 0.2 }),
};

/** Exported when cancelled at its first trial, and again when complete. */
async function exportsOf(study) {
  const author = testLab({ jobs: 1 });
  const { id } = await STUDIES[study](author);
  await author.reaches(id, 1);
  expect((await author.call('cancelRun', { id })).status).toBe('cancelled');
  const early = await author.exportText({ ids: [id], format: 'json' });
  expect((await author.finished(author.call('resumeRun', { id }))).status).toBe('completed');
  return { id, early, whole: await author.exportText({ ids: [id], format: 'json' }) };
}

function edited(text, edit) {
  const json = JSON.parse(text);
  edit(json.runs[0]);
  return JSON.stringify(json);
}

describe('two exports of a study', { timeout: 180_000 }, () => {
  it.each(Object.keys(STUDIES))('merge into the later one, in either order: %s', async (study) => {
    const { id, early, whole } = await exportsOf(study);
    for (const [first, second, outcome] of [
      [early, whole, 'extended'],
      [whole, early, 'duplicate'],
    ]) {
      const colleague = testLab();
      await colleague.importRuns(first);
      expect((await colleague.importRuns(second)).runs).toMatchObject([{ outcome }]);
      expect(JSON.parse(await colleague.exportText({ ids: [id], format: 'json' }))).toEqual(
        JSON.parse(whole),
      );
    }
  });

  it('are matched by the settings of each point, in whatever order the points were tried', async () => {
    const { id, early, whole } = await exportsOf('a search');
    const reversed = edited(whole, ({ experiment }) => {
      experiment.axes[0].values.reverse();
      const { cells } = experiment;
      experiment.cells = cells.map((_, index) => cells[cells.length - 2 - index + 2 * (index % 2)]);
    });
    const colleague = testLab();
    await colleague.importRuns(early);
    expect((await colleague.importRuns(reversed, whole)).runs).toMatchObject([
      { outcome: 'extended', run: { status: 'completed' } },
      { outcome: 'duplicate' },
    ]);
    expect(await colleague.call('verifyRun', { id })).toMatchObject({ identical: true });
  });

  it('are refused where they contradict each other', async () => {
    const { early, whole } = await exportsOf('advice');
    const colleague = testLab();
    await colleague.importRuns(whole);
    for (const [text, edit, what] of [
      [early, (run) => (run.inquiry.variants = ['PREFETCH']), 'settings'],
      [early, (run) => (run.text += '#'), 'settings'],
      [early, (run) => run.experiment.cells[0].scenario.durationNs++, 'settings'],
      [early, (run) => run.trials[0].metrics.pagerBytes++, 'the result of'],
      [whole, (run) => (run.inquiry.patient = 'PREFETCH'), 'settings'],
    ])
      await expect(colleague.importRuns(edited(text, edit))).rejects.toThrow(`differs from it in ${what}`);
  });
});
