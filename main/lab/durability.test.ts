/** Nothing is lost: each mishap happens for real, to the built `vmolab`. */
import { spawn, spawnSync } from 'node:child_process';
import { chmodSync, existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { skipOnWindows } from '../cli/testing/platform';
import { labEnvironment, LAUNCHER, startVmolab, vmolab, watchProcess } from '../cli/testing/vmolab';
import { Store } from '../store';
import { temporaryFolder } from '../store/testing/sample-runs';
import { ENDLESS, SLOW_READS, writeSmall } from './testing/experiments';
import { testLab } from './testing/test-lab';

const QUICK = ['run', 'small.yaml'];
const LONG = [...QUICK, '--seeds', '25', '--set', `reads=${SLOW_READS}`];

const succeeds = (command, ...args) => spawnSync(command, args).status === 0;

/** Root may write to anything, unless it gives that power up. */
const WITHOUT_PRIVILEGE =
  process.getuid?.() === 0 ? ['setpriv', '--bounding-set=-dac_override', '--inh-caps=-dac_override'] : [];

function workspace() {
  const folder = temporaryFolder();
  const database = join(folder, 'lab.db');
  writeSmall(folder);
  const runs = () => {
    const store = new Store(database);
    const list = store.runs.list({ ascending: true }).runs;
    store.close();
    return list;
  };
  return {
    folder,
    database,
    runs,
    until: (test) =>
      vi.waitUntil(() => existsSync(database) && test(runs()), { timeout: 100_000, interval: 10 }),
    start(args) {
      const running = startVmolab(folder, args);
      // Windows cannot remove the folder until the process has gone.
      onTestFinished(async () => {
        running.child.kill('SIGKILL');
        await running.ended;
      });
      return running;
    },
    async json(...args) {
      const { status, stdout, stderr } = await vmolab(folder, [...args, '--json']);
      expect(status, stderr).toBe(0);
      return JSON.parse(stdout);
    },
    /** Runs `vmolab` through another command, if one is given. */
    under(prefix, args) {
      const [command, ...rest] = [...prefix, process.execPath, LAUNCHER, ...args];
      return watchProcess(spawn(command, rest, { cwd: folder, env: labEnvironment(folder) })).ended;
    },
    integrity() {
      const db = new Sqlite(database);
      const verdict = db.pragma('integrity_check', { simple: true });
      db.close();
      return verdict;
    },
  };
}

let undisturbed;
async function expectUndisturbed(results) {
  undisturbed ??= await workspace().json(...LONG);
  expect(results).toEqual({ ...undisturbed, id: results.id });
}

function expectClearError({ status, stderr }, cause) {
  expect([status, stderr]).toEqual([1, expect.stringMatching(cause)]);
  expect(stderr).not.toMatch(/^\s+at /m);
}

describe('a run that is stopped', () => {
  it('by SIGKILL, again and again, keeps its trials and resumes to the undisturbed result', async () => {
    const { start, until, runs, json, integrity, folder } = workspace();
    let [args, kept] = [LONG, 0];
    for (const more of [0, 1, 7, 0]) {
      const { child, ended } = start(args);
      await until(([run]) => run?.status === 'running' && run.trialsDone >= kept + more);
      child.kill('SIGKILL');
      await ended;
      const [run] = await json('runs');
      expect([run.status, integrity()]).toEqual(['interrupted', 'ok']);
      expect(run.trialsDone).toBeGreaterThanOrEqual(kept + more);
      [args, kept] = [['resume', run.id], run.trialsDone];
    }
    await expectUndisturbed(await json(...args));
    expect(runs()).toMatchObject([{ status: 'completed', trialsDone: 100 }]);
    expect(readdirSync(folder).filter((name) => name.startsWith('lab.db'))).toEqual(['lab.db']);
  });

  it('by SIGKILL while the database is being made leaves one that works', async () => {
    const { start, database, json, integrity } = workspace();
    const { child, ended } = start(QUICK);
    await vi.waitUntil(() => existsSync(database), { timeout: 100_000, interval: 1 });
    child.kill('SIGKILL');
    await ended;
    expect([(await json(...QUICK)).status, integrity()]).toEqual(['completed', 'ok']);
  });

  it('by Ctrl-C is cancelled, and resumes', async (test) => {
    skipOnWindows(test, 'signal that one process can send and another catch');
    const { start, until, runs, json } = workspace();
    const { child, ended } = start(LONG);
    await until(([run]) => run?.trialsDone > 0);
    child.kill('SIGINT');
    expect((await ended).stderr).toContain('vmolab resume');
    expect(runs()).toMatchObject([{ status: 'cancelled' }]);
    await expectUndisturbed(await json('resume', runs()[0].id));
  });
});

describe('one database', () => {
  it('serves the app and several commands at once, from its very creation', async () => {
    const { json, database, runs } = workspace();
    const app = testLab({ databasePath: database, jobs: 1 });
    const command = () => json(...QUICK, '--jobs', '1');
    const [ofApp, ...ofCommands] = await Promise.all([app.run(), command(), command(), command()]);
    for (const { trials } of ofCommands) expect(trials).toEqual(await app.trialsOf(ofApp.id));
    expect(runs().map(({ status }) => status)).toEqual(Array(4).fill('completed'));
  });

  it('shows a run as running while its process lives, even stopped, and tells the app when it dies', async () => {
    const { start, until, json, folder, database } = workspace();
    writeFileSync(join(folder, 'endless.yaml'), ENDLESS);
    const { child, ended } = start(['run', 'endless.yaml', '--jobs', '1']);
    await until(([run]) => run !== undefined);
    // Windows cannot stop a process by a signal.
    if (process.platform !== 'win32') child.kill('SIGSTOP');
    const [{ id, status }] = await json('runs');
    expect(status).toBe('running');
    expect(await vmolab(folder, ['resume', id])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('another process'),
    });

    const app = testLab({ databasePath: database });
    expect((await app.call('getRun', { id })).status).toBe('running');
    child.kill('SIGKILL');
    await ended;
    await vi.waitUntil(() => app.events.some(({ name }) => name === 'runs'), { timeout: 100_000 });
    expect((await app.call('getRun', { id })).status).toBe('interrupted');
  });
});

describe('a database that fails', () => {
  it('for want of space gives a clear error, harms no other run, and resumes later', async (test) => {
    skipOnWindows(test, "limit on the size of a process's files");
    const { json, under, runs, integrity } = workspace();
    const earlier = await json(...QUICK);
    // The limit is in blocks of 512 bytes, and no file of the process may grow past it.
    expectClearError(await under(['sh', '-c', 'ulimit -f 600 && exec "$@"', 'sh'], LONG), /the disk is full/);
    expect(integrity()).toBe('ok');
    expect(await json('show', earlier.id)).toEqual(earlier);
    const stopped = runs()[1];
    expect(stopped.trialsDone).toBeGreaterThan(0);
    await expectUndisturbed(await json('resume', stopped.id));
  });

  it.for(['database', 'folder'])(
    'because the %s is read-only can still be read, and works again afterwards',
    async (part, test) => {
      if (part === 'folder') skipOnWindows(test, 'mode that makes a folder read-only');
      test.skip(
        !succeeds(...WITHOUT_PRIVILEGE, process.execPath, '--version'),
        'Root cannot give up its power here.',
      );
      const space = workspace();
      const earlier = await space.json(...QUICK);
      const { mode } = statSync(space[part]);
      chmodSync(space[part], mode & ~0o222);
      const [refused, shown] = [
        await space.under(WITHOUT_PRIVILEGE, QUICK),
        await space.under(WITHOUT_PRIVILEGE, ['show', earlier.id, '--json']),
      ];
      chmodSync(space[part], mode);
      expectClearError(refused, /lab\.db is read-only/);
      expect(JSON.parse(shown.stdout)).toEqual(earlier);
      expect((await space.under(WITHOUT_PRIVILEGE, QUICK)).status).toBe(0);
    },
  );

  it.each([
    ['is no database', (bytes) => bytes.fill('garbage'), /is corrupt/],
    ['is cut short', (bytes) => bytes.subarray(0, 10_000), /is corrupt/],
    ['has damaged tables', (bytes) => bytes.fill(0xff, 4096), /is corrupt/],
    ['is from a newer version', (bytes) => bytes.fill(99, 63, 64), /newer version/],
  ])('because it %s is refused untouched', async (_how, damage, cause) => {
    const { folder, database, json } = workspace();
    await json(...QUICK);
    const damaged = damage(readFileSync(database));
    writeFileSync(database, damaged);
    for (const args of [['runs'], QUICK]) expectClearError(await vmolab(folder, args), cause);
    expect(readFileSync(database).equals(damaged)).toBe(true);
  });
});

it.skipIf(!succeeds('parallel', '--version'))(
  'shards run under GNU parallel merge into the unsharded run',
  async () => {
    const { under, json } = workspace();
    const shard = [
      ...LONG,
      '--jobs',
      '1',
      '--db',
      'shard-{}.db',
      '--shard',
      '{}/3',
      '--output',
      'shard-{}.json',
    ];
    const { status, stderr } = await under(['parallel', '--quote'], [...shard, ':::', '1', '2', '3']);
    expect(status, stderr).toBe(0);
    await json('import', 'shard-3.json', 'shard-1.json', 'shard-2.json');
    const [merged, ...others] = await json('runs');
    expect(others).toEqual([]);
    await expectUndisturbed(await json('show', merged.id));
  },
);
