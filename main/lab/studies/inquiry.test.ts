/** Robustness checks and advice, on the real engine. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { settingWords } from '@main/studies/shared/evidence';
import { parseSettings } from '@engine/experiment/format';
import { testLab } from '../testing/test-lab';

/** Nothing is left to chance, so each change costs one trial. The trace's files and `hot` are small. */
const BURST = `format: 1
name: Burst
duration: 140s
seeds: 1
parameters: { heap: 70MiB, start: 125s }
variants:
  PREFETCH: { hint: prefetch }
  ALWAYS_NEED: { hint: always_need }
system:
  memory: 110MiB
  wired: 10MiB
  bootOptions:
    kernel.oom.outofmemory-mb: 5
    kernel.oom.imminent-oom-delta-mb: 2
    kernel.oom.critical-mb: 15
    kernel.oom.warning-mb: 30
vmos:
  cold: { kind: pager, size: 50MiB }
processes:
  loader:
    steps: [{ op: $hint, vmo: cold }]
  app:
    steps: [{ replay: traces/app.csv, hint: $hint }]
  ui:
    count: 2
    vmos: { hot: { kind: pager, size: 1MiB }, view: { cloneOf: hot } }
    steps:
      - { op: $hint, vmo: view }
      - repeat: 14
        steps: [{ measure: frame, steps: [{ read: view }] }, { sleep: 10s }]
  hog:
    start: $start
    vmos: { heap: { kind: anonymous, size: $heap } }
    steps: [{ write: heap, rate: 8MiB/s }]
`;
const SOURCE = { text: BURST, base: { experiment: 'shipped:small' } };

function inquiringLab() {
  const lab = testLab();
  const resultOf = async (started) => {
    const { id, error } = await lab.finished(started);
    expect(error).toBeFalsy();
    return { id, ...(await lab.call('getInquiry', { id })) };
  };
  const start = (kind, request = {}) => lab.call('startInquiry', { ...SOURCE, kind, ...request });
  return { ...lab, start, resultOf, inquire: (kind, request = {}) => resultOf(start(kind, request)) };
}

const sentences = ({ verdicts }) => verdicts.map(({ text }) => text).join('\n');

describe('an inquiry', { timeout: 120_000 }, () => {
  it('gives checks that their settings repeat, and names the changes that cannot run', async () => {
    const { inquire, run, trialsOf } = inquiringLab();
    const { robustness } = await inquire('robustness', { metric: 'evictedPages' });
    expect(sentences(robustness)).toMatch(/cannot run with .*the OOM watermark at 100 MiB/);
    for (const { set, seeds, difference } of [...robustness.checks.slice(0, 3), robustness.checks.at(-1)]) {
      const { id } = await run({ ...SOURCE, overrides: { seeds, set: parseSettings(settingWords(set)) } });
      const [first, second] = (await trialsOf(id)).map(({ metrics }) => metrics.evictedPages);
      expect(second - first).toBe(difference);
    }
  });

  it('replaces only the cold hint, in remedies that run, whatever the variant sets itself', async () => {
    const { inquire, run, trialsOf } = inquiringLab();
    const own = 'system.memory: 120MiB, kernel.memory-limit-mb: 110, system.replaceHints: { data.db: none }';
    const text = BURST.replace('{ hint: always_need }', `{ hint: always_need, ${own} }`);
    const { advice } = await inquire('advice', { text });
    const [hint] = advice.remedies;
    expect(hint.label).toMatch(
      /^PREFETCH in place of ALWAYS_NEED on cold, keeping it on libc.so and ui\/hot$/,
    );
    expect(JSON.parse(hint.set['system.replaceHints'])).toEqual({ cold: 'prefetch', 'data.db': 'none' });
    for (const kind of ['hint', 'configuration', 'memory', 'hypothetical']) {
      const { id } = await run({ text: advice.remedies.find((remedy) => remedy.kind === kind).text });
      expect(await trialsOf(id)).toMatchObject([{ variant: 'ALWAYS_NEED', metrics: { oom: false } }]);
    }
  });

  it.each([
    [true, 'big.so'],
    [false, 'app/big.so'],
  ])('finds the cold file of a trace, with share: %s', async (share, name) => {
    const { inquire, folder } = inquiringLab();
    const rows = `time_us,process,vmo,kind,offset,length,op\n0,app,big.so,pager,0,${50 * 2 ** 20},read\n`;
    writeFileSync(join(folder, 'shipped/big.csv'), rows);
    const text = BURST.replace('size: 50MiB', 'size: 4KiB').replace(
      'traces/app.csv',
      `big.csv, share: ${share}`,
    );
    const { advice } = await inquire('advice', { text });
    expect(JSON.parse(advice.remedies[0].set['system.replaceHints'])).toEqual({ [name]: 'prefetch' });
  });

  it.each(['robustness', 'advice'])(
    'of %s ends the same after a cancel, an export and a resume',
    async (kind) => {
      const [here, there] = [inquiringLab(), inquiringLab()];
      const { id } = await here.start(kind);
      await here.reaches(id, 3);
      expect((await here.call('cancelRun', { id })).status).toBe('cancelled');
      await there.importRuns(await here.exportText({ ids: [id], format: 'json' }));
      const resumed = await there.resultOf(there.call('resumeRun', { id }));
      expect(resumed[kind].done).toBe(true);
      expect({ ...(await there.resultOf(there.call('runAgain', { id }))), id }).toEqual(resumed);
      await here.importRuns(await there.exportText({ ids: [id], format: 'json' }));
      expect({ id, ...(await here.call('getInquiry', { id })) }).toEqual(resumed);
      expect(await here.call('verifyRun', { id })).toMatchObject({ identical: true });
    },
  );

  it('refuses bad names and values before anything is saved', async () => {
    const { start, call } = inquiringLab();
    const before = await call('listRuns', {});
    await expect(start('robustness', { metric: 'frames' })).rejects.toThrow(/no metric or span "frames"/);
    await expect(start('advice', { variant: 'ALWAYS' })).rejects.toThrow(/no variant "ALWAYS"/);
    await expect(start('advice', { overrides: { set: { heap: 'big' } } })).rejects.toThrow(/big/);
    const text = BURST.replace(/ {2}PREFETCH.*\n/, '');
    await expect(start('robustness', { text })).rejects.toThrow(/has only one/);
    expect(await call('listRuns', {})).toEqual(before);
  });
});
