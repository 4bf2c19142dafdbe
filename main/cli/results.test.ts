/** The built command, on runs that it has saved. */
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { SMALL } from './testing/experiments';
import { useFolder } from './testing/folder';
import { vmolab, vmolabJson } from './testing/vmolab';

const folder = useFolder();
const cli = (...args) => vmolab(folder, args);
const json = (...args) => vmolabJson(folder, ...args);
const read = (name) => readFileSync(join(folder, name), 'utf8');

let fast, slow;
beforeAll(async () => {
  writeFileSync(join(folder, 'small.yaml'), SMALL);
  fast = await json('run', 'small.yaml', '--seeds', '8', '--set', 'growth=40MiB/s', '--name', 'fast');
  slow = await json('run', 'small.yaml', '--seeds', '8', '--set', 'growth=1MiB/s', '--name', 'slow');
});

describe('run', () => {
  it('prints trials by point, variant and seed, the same with any number of workers', async () => {
    const run = await json('run', 'small.yaml', '--jobs', '1', '--check-invariants');
    expect(run).toMatchObject({
      name: 'Small burst',
      status: 'completed',
      engineVersion: expect.any(String),
    });
    expect(
      run.trials.map(
        ({ point, variant, seed, metrics }) => `${point.growth} ${variant} ${seed} ${metrics.oom}`,
      ),
    ).toEqual([
      '1MiB/s PREFETCH 1 false',
      '1MiB/s PREFETCH 2 false',
      '1MiB/s ALWAYS_NEED 1 false',
      '1MiB/s ALWAYS_NEED 2 false',
      '40MiB/s PREFETCH 1 false',
      '40MiB/s PREFETCH 2 false',
      '40MiB/s ALWAYS_NEED 1 true',
      '40MiB/s ALWAYS_NEED 2 true',
    ]);
    expect(run.summaries[3]).toMatchObject({
      trials: 2,
      oom: { count: 2, probability: 1, low: expect.closeTo(0.342, 3) },
    });
    expect((await json('run', 'small.yaml', '--jobs', '3')).trials).toEqual(run.trials);
    expect(await json('show', run.id.slice(0, 8))).toEqual(run);
  });

  it('takes a shipped experiment by name, with the comparison on stdout and progress on stderr', async () => {
    const { status, stdout, stderr } = await cli(
      'run',
      'burst-after-cold-hints',
      '--seeds',
      '8',
      '--set',
      'growth=40MiB/s',
    );
    expect(status).toBe(0);
    expect(stdout).toContain('PREFETCH does better than ALWAYS_NEED');
    expect(stdout).toMatch(/Runs out of memory +0% \(0 of 8\) +100% \(8 of 8\)/);
    expect(stdout).not.toContain('95%');
    expect((await cli('show', 'latest', '--full')).stdout).toMatch(
      /ALWAYS_NEED +8 of 8 +100% \(68 to 100%\)/,
    );
    expect(stderr).toContain('100%  16 of 16 trials');
  });

  it('adds seeds in a new run, and runs again', async () => {
    const more = await json('add-seeds', 'fast', '1');
    await json('edit', more.id, '--name', 'more');
    expect(more.id).not.toBe(fast.id);
    expect(more.trials.filter(({ seed }) => seed <= 8)).toEqual(fast.trials);
    expect(more.trials).toHaveLength(18);
    expect((await json('rerun', more.id)).trials).toEqual(more.trials);
  });
});

it('explains the first OOM, or the trial that is named', async () => {
  expect((await cli('show', fast.id, '--why')).stdout).toMatch(
    /ALWAYS_NEED ran out of memory at [\d.]+ s with seed 1/,
  );
  const survivor = await json(
    'show',
    fast.id,
    '--seed',
    '3',
    '--variant',
    'prefetch',
    '--point',
    'growth=40 MiB/s',
  );
  expect(survivor).toMatchObject({ variant: 'PREFETCH', seed: 3, oom: false });
  expect(await cli('show', fast.id, '--seed', '99')).toMatchObject({ status: 2, stdout: '' });
});

describe('compare', () => {
  it('names the settings that differ, and takes any baseline', async () => {
    expect((await cli('compare', slow.id, fast.id)).stdout).toMatch(/differ in .*1MiB\/s → 40MiB\/s/);
    const { subjects, baseline } = await json(
      'compare',
      slow.id,
      fast.id,
      '--baseline',
      `${fast.id}:ALWAYS_NEED`,
    );
    expect(subjects.find(({ label }) => label === baseline)).toMatchObject({
      runId: fast.id,
      variant: 'ALWAYS_NEED',
    });
  });

  it('gates on a metric', async () => {
    const gate = async (...args) => (await cli('compare', slow.id, fast.id, ...args)).status;
    expect(await gate('--fail-if-worse', 'oom')).toBe(1);
    expect(await gate('--fail-if-worse', 'oom', '--baseline', fast.id)).toBe(0);
    expect(await gate('--fail-if-worse', 'ooom')).toBe(2);
  });

  it('finds a run no worse than itself', async () => {
    const { runs, gates } = await json('compare', fast.id, fast.id, '--fail-if-worse', 'oom');
    expect([runs.length, gates[0].passed]).toEqual([2, true]);
  });

  it('refuses to gate a run that lacks trials', async () => {
    await cli('run', 'small.yaml', '--shard', '1/2', '--db', 'shard.db', '--output', 'half.json');
    const { runs } = await json('import', 'half.json');
    const { status, stderr } = await cli('compare', fast.id, runs[0].run.id, '--fail-if-worse', 'oom');
    expect([status, stderr]).toEqual([2, expect.stringContaining('is interrupted')]);
  });
});

it('finds a threshold and saves the search', async () => {
  const { id, search } = await json(
    'find',
    'small.yaml',
    '--vary',
    'growth=1MiB/s..40MiB/s',
    '--seeds',
    '8',
    '--target',
    '50%',
  );
  expect(search.thresholds.map(({ outcome }) => outcome)).toEqual(['always-below', 'crossing']);
  expect((await cli('show', id)).stdout.replaceAll('\n', ' ')).toContain(search.verdicts[0].text);
});

describe('export', () => {
  it('writes each kind of file by its extension', async () => {
    await json('export', fast.id, '-o', 'r.html', '--title', 'For <review>', '--notes', 'My notes');
    expect(read('r.html')).toMatch(/For &lt;review&gt;[^]*My notes/);
    const { written } = await json('export', slow.id, fast.id, '-o', 'r.md');
    expect(written.filter((path) => path.endsWith('.png')).length).toBeGreaterThan(2);
    await json('export', fast.id, '-o', 'trials.CSV');
    expect(read('trials.CSV').trim().split('\n')).toHaveLength(1 + 16);
    await json('export', fast.id, '-o', 'series.csv', '--series');
    expect(read('series.csv').split('\n').length).toBeGreaterThan(1000);
    const [chart] = await json('export', fast.id, '--list-charts');
    await json('export', fast.id, '-o', 'chart.png', '--chart', chart);
    expect(read('chart.png').slice(1, 4)).toBe('PNG');
  });

  it('points to the HTML, and leaves no file, when there is no Electron for a PDF', async () => {
    const env = { ELECTRON_OVERRIDE_DIST_PATH: folder };
    const { status, stderr } = await vmolab(folder, ['export', fast.id, '-o', 'none.pdf'], { env });
    expect(status).toBe(1);
    expect(stderr).toMatch(/needs Electron.*\.html/);
    expect(readdirSync(folder).join()).not.toContain('none');
  });

  it('gives a colleague the same run, once, and it verifies', async () => {
    await json('export', fast.id, '-o', 'run.json');
    const theirs = (...args) => json(...args, '--db', 'colleague/lab.db');
    expect((await theirs('import', 'run.json')).runs[0].outcome).toBe('added');
    expect((await theirs('import', 'run.json')).runs[0].outcome).toBe('duplicate');
    expect(await theirs('show', 'latest')).toEqual(fast);
    expect(await theirs('verify', fast.id)).toMatchObject({ identical: true, trials: 16 });
  });
});

it("edits, filters, deletes and restores runs, and shows a name's controls as text", async () => {
  const name = 'red\x1b[31m\nline';
  await json('edit', slow.id, '--name', name, '--tags', 'keep, rfc');
  expect(await json('runs', '--tag', 'rfc')).toMatchObject([{ id: slow.id, name, status: 'completed' }]);
  for (const args of [['runs'], ['show', slow.id]]) {
    expect((await cli(...args)).stdout).toContain('red\\u001b[31m line');
  }
  await json('delete', slow.id);
  expect(await json('runs', '--tag', 'rfc')).toEqual([]);
  await json('restore', slow.id);
  expect(await json('runs', '--tag', 'rfc')).toHaveLength(1);
});
