/** The built command among signals, pipes and other programs. It starts on the machine's own Node, as a user's would. */
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { ENDLESS, SMALL } from './testing/experiments';
import { useFolder } from './testing/folder';
import { skipOnWindows } from './testing/platform';
import { labEnvironment, LAUNCHER, onPath, PROJECT_FOLDER, startVmolab, vmolabJson } from './testing/vmolab';

const folder = useFolder();
const node = onPath('node') ?? process.execPath;
const json = (...args) => vmolabJson(folder, ...args);
const start = (args, env = {}) => startVmolab(folder, args, { node, env });

writeFileSync(join(folder, 'small.yaml'), SMALL);
writeFileSync(join(folder, 'endless.yaml'), ENDLESS);

it('cancels cleanly at Ctrl-C, which may arrive twice', async (test) => {
  skipOnWindows(test, 'signal that one process can send and another catch');
  const { child, ended } = start(['run', 'endless.yaml', '--name', 'stopped', '--json']);
  const trialsDone = async () => (await json('runs', '--search', 'stopped'))[0]?.trialsDone ?? 0;
  await expect.poll(trialsDone, { timeout: 60_000 }).toBeGreaterThan(0);
  child.kill('SIGINT');
  child.kill('SIGTERM');
  const { status, stdout, stderr } = await ended;
  const run = JSON.parse(stdout);
  expect([status, run.status]).toEqual([1, 'cancelled']);
  expect(stderr).toContain(`vmolab resume ${run.id}`);
  expect((await json('show', run.id)).trials).toEqual(run.trials);
});

it('prints commands that work in a shell on the database of --db', async (test) => {
  skipOnWindows(test, 'POSIX shell');
  const db = ['--db', "-Jo's $lab.db"];
  const paste = (output) => {
    const line = `vmolab() { "$NODE" "$LAUNCHER" "$@"; }; ${/: (vmolab .*)$/m.exec(output)[1]}`;
    const env = { ...labEnvironment(folder), NODE: node, LAUNCHER };
    return execFileSync('sh', ['-c', line], { cwd: folder, env, encoding: 'utf8', stdio: 'pipe' });
  };
  const quoted = `--db './-Jo'\\''s $lab.db'`;
  expect((await start(['runs', ...db]).ended).stdout).toContain(`vmolab run loses-ties-wins ${quoted}`);
  const imported = await start(['import', 'small.yaml', ...db]).ended;
  expect(paste(imported.stdout)).toContain('completed');
  expect(paste((await start(['delete', 'latest', ...db]).ended).stdout)).toContain('Restored');

  const { child, printed, ended } = start(['run', 'endless.yaml', ...db]);
  await printed(/of 80,000 trials/);
  child.kill('SIGINT');
  expect((await ended).stderr.replace(/resume \w+/, 'resume ID')).toContain(`vmolab resume ID ${quoted}`);
});

it('leaves nothing running after SIGKILL, and resumes to the undisturbed result', async () => {
  const args = ['small.yaml', '--seeds', '25', '--jobs', '1'];
  const { child, printed, ended } = start(['run', ...args, '--name', 'killed']);
  await printed(/of 100 trials/);
  child.kill('SIGKILL');
  // An orphan would hold the pipes open, and finish the run.
  await ended;
  expect((await json('show', 'killed')).status).toBe('interrupted');
  const resumed = await json('resume', 'killed');
  expect(resumed.trials).toEqual((await json('run', ...args)).trials);
});

it('carries on after a hang-up when it has no terminal', async (test) => {
  skipOnWindows(test, 'hang-up without a terminal');
  const { child, printed, ended } = start(['run', 'small.yaml', '--seeds', '10', '--jobs', '1', '--json']);
  await printed(/of 40 trials/);
  child.kill('SIGHUP');
  expect(JSON.parse((await ended).stdout).status).toBe('completed');
});

it('gives a slow pipe all of its output, and does not mind a reader that leaves', async () => {
  const { id, trials } = await json('run', 'small.yaml', '--seeds', '100');
  const slow = start(['show', id, '--json']);
  slow.child.stdout.pause();
  await sleep(3000);
  slow.child.stdout.resume();
  const { stdout } = await slow.ended;
  expect(stdout.length).toBeGreaterThan(6 * 65_536);
  expect(JSON.parse(stdout).trials).toEqual(trials);

  const left = start(['show', id, '--json']);
  left.child.stdout.destroy();
  expect(await left.ended).toEqual({ status: 0, stdout: '', stderr: '' });
});

it('merges shards that ran side by side into the unsharded run', async () => {
  const shard = (index) =>
    json(
      ...`run small.yaml --shard ${index}/3 --jobs 1 --db shard-${index}.db --output shard-${index}.json`.split(
        ' ',
      ),
    );
  await Promise.all([1, 2, 3].map(shard));
  const merged = (...args) => json(...args, '--db', 'merged.db');
  expect((await merged('import', 'shard-1.json', 'shard-3.json')).account.join()).toMatch(/missing/i);
  const [{ run }] = (await merged('import', 'shard-2.json')).runs;
  const { status, trials, summaries } = await json('run', 'small.yaml');
  expect(await merged('show', run.id)).toMatchObject({ status, trials, summaries });
});

describe.runIf(process.platform === 'linux')(
  'plain `vmolab` says why in one line, and serves the window',
  () => {
    async function expectServing(env, reason) {
      const { child, printed, ended } = start([], { WAYLAND_DISPLAY: undefined, ...env });
      const url = await printed(/http:\S+/);
      const { status } = await fetch(url, { redirect: 'manual' });
      child.kill('SIGINT');
      expect(status).toBe(303);
      expect(await ended).toEqual({
        status: 0,
        stdout: `${url}\n`,
        stderr: expect.stringMatching(`^${reason}, so .*\n$`),
      });
    }

    it('with no display', () => expectServing({ DISPLAY: undefined }, 'There is no display'));

    it('when Electron does not start', () => {
      mkdirSync(join(folder, 'broken'));
      writeFileSync(join(folder, 'broken/electron'), '#!/bin/sh\necho no libgtk >&2; exit 127', {
        mode: 0o755,
      });
      const env = { DISPLAY: 'unused', ELECTRON_OVERRIDE_DIST_PATH: join(folder, 'broken') };
      return expectServing(env, 'Electron could not start \\(no libgtk\\)');
    });

    it.skipIf(existsSync(join(PROJECT_FOLDER, 'node_modules/electron/dist')))(
      "when Electron's download never answers",
      async () => {
        let asked = false;
        const mirror = createServer(() => (asked = true)).listen(0, '127.0.0.1');
        await once(mirror, 'listening');
        const env = {
          DISPLAY: 'unused',
          npm_config_electron_mirror: `http://127.0.0.1:${mirror.address().port}/`,
          VMOLAB_ELECTRON_WAIT_SECONDS: '5',
          ELECTRON_OVERRIDE_DIST_PATH: undefined,
          ELECTRON_SKIP_BINARY_DOWNLOAD: undefined,
        };
        await expectServing(env, 'There is no Electron binary').finally(() => mirror.close());
        expect(asked).toBe(true);
      },
    );
  },
);
