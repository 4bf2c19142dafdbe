/** Runs the commands that reports print, through a shell, and compares the trials. */
import { execFile } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, it } from 'vitest';
import type { Request } from '../lab/contract';
import { SMALL, TRACE, writeSmall } from '../lab/testing/experiments';
import { SHIPPED_SMALL, testLab } from '../lab/testing/test-lab';
import { temporaryFolder } from '../store/testing/sample-runs';
import { labEnvironment, LAUNCHER, onPath, PROJECT_FOLDER } from './testing/vmolab';

type Lab = ReturnType<typeof testLab>;

async function inShell(folder: string, command: string, databasePath = join(folder, 'lab.db')) {
  const script = `vmolab() { "$NODE" "$LAUNCHER" "$@"; }; ${command}`;
  const env = { ...labEnvironment(folder), VMOLAB_DB: databasePath, NODE: process.execPath, LAUNCHER };
  return (await promisify(execFile)('sh', ['-c', script], { cwd: folder, env, maxBuffer: 2 ** 26 })).stdout;
}

const comparable = (trials: Awaited<ReturnType<Lab['trialsOf']>>) =>
  trials.map(({ variant, point, seed, metrics }) => JSON.stringify([variant, point, seed, metrics])).sort();

/** The code blocks of a report: the experiment's text, the command for the saved run, and the way without it. */
async function printed(lab: Lab, id: string) {
  const report = await lab.exportText({ ids: [id], format: 'md' });
  const [text, saved, anywhere] = [...report.matchAll(/^```\n([^]*?)\n```$/gm)].map(([, code]) => code);
  return { text, saved, anywhere };
}

async function expectReproduced(lab: Lab, run: { id: string; kind: string }) {
  const { text, saved, anywhere } = await printed(lab, run.id);
  const expected = comparable(await lab.trialsOf(run.id));
  const trialsOf = async (...how: Parameters<typeof inShell>) =>
    comparable(JSON.parse(await inShell(how[0], `${how[1]} --json`, how[2])).trials);
  const elsewhere = temporaryFolder();
  writeSmall(elsewhere, text);
  const verb = run.kind === 'search' ? 'find' : 'run';
  const command = anywhere.startsWith('vmolab ') ? anywhere : `vmolab ${verb} small.yaml ${anywhere}`;
  expect(expected.length).toBeGreaterThan(0);
  expect(await trialsOf(temporaryFolder(), saved, lab.databasePath)).toEqual(expected);
  expect(await trialsOf(elsewhere, command)).toEqual(expected);
  return anywhere;
}

const EDITED = SMALL.replace('20MiB/s', '30MiB/s')
  .replace('reads: 100', 'reads: 100\n  label: a')
  .replace('measure: launch', 'measure: $label');

const edited = (lab: Lab, request: Partial<Request<'startRun'>> = {}) =>
  lab.run({ text: EDITED, ...request });

describe.skipIf(!onPath('sh'))('a printed command reproduces', { timeout: 120_000 }, () => {
  it('a shipped experiment, which it names', async () => {
    const lab = testLab({ shippedFolder: join(PROJECT_FOLDER, 'experiments') });
    const source = await lab.lab.locate('burst-after-cold-hints');
    const run = await lab.run({ ...source, overrides: { seeds: [7], set: { growth: '40 MiB/s' } } });
    expect(await expectReproduced(lab, run)).toMatch(/^vmolab run burst-after-cold-hints /);
  });

  it('an edited text with odd values, and seeds added to a list', async () => {
    const lab = testLab();
    const set = { label: `"it's"  $HOME \`x\` *\\é`, reads: { uniform: [10, 20] }, ram: '72 MiB' };
    const first = await edited(lab, { overrides: { seeds: [9, 0, 4], set } });
    const run = await lab.finished(lab.call('addSeeds', { id: first.id, count: 2 }));
    expect(await expectReproduced(lab, run)).toMatch(/^--seeds 0,4,9\.\.11 /);
  });

  it('a shard, and shards merged in another lab', async () => {
    const [lab, other] = [testLab(), testLab()];
    const overrides = { seeds: 2, set: { label: '012' } };
    const shards = [];
    for (const index of [1, 2]) shards.push(await edited(lab, { overrides, shard: { index, count: 2 } }));
    expect(await expectReproduced(lab, shards[1])).toContain(`'label="012"' --shard 2/2`);
    const files = await Promise.all(shards.map(({ id }) => lab.exportText({ ids: [id], format: 'json' })));
    await expectReproduced(other, (await other.importRuns(...files)).runs[0].run);
  });

  it('a run to a precision', async () => {
    const lab = testLab();
    await expectReproduced(
      lab,
      await edited(lab, { precision: 0.4, overrides: { seeds: 40, set: { ram: '128MiB' } } }),
    );
  });

  it('a search', async () => {
    const lab = testLab();
    const range = { parameter: 'ram', low: '72MiB', high: '100.5MiB', target: 0.35, overrides: { seeds: 2 } };
    await expectReproduced(
      lab,
      await lab.finished(lab.call('startSearch', { ...SHIPPED_SMALL, text: EDITED, ...range })),
    );
  });

  it('a run whose input has changed, and then whose file has gone', async () => {
    const lab = testLab();
    const run = await lab.run({ overrides: { seeds: 1 } });
    expect((await printed(lab, run.id)).anywhere).toBe('vmolab run small --seeds 1');
    writeFileSync(join(lab.folder, 'shipped/traces/app.csv'), TRACE.replace('65536', '4096'));
    expect((await printed(lab, run.id)).anywhere).toBe('--seeds 1');
    rmSync(join(lab.folder, 'shipped/small.yaml'));
    await expectReproduced(lab, run);
  });

  it('an import into a file whose name looks like a flag', async () => {
    const folder = temporaryFolder();
    writeFileSync(join(folder, 'app.csv'), TRACE);
    const told = await inShell(folder, `vmolab import app.csv "--output=-it's mine.yaml"`);
    const [, command] = /To run it: (.*)/.exec(told)!;
    const { name } = JSON.parse(await inShell(folder, `${command} --seeds 1 --json`));
    expect(readFileSync(join(folder, "-it's mine.yaml"), 'utf8')).toContain(name);
  });
});
