/** The command line starts real Electron: with and without a display, and as a user other than root. */
import { spawn, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SMALL } from '../../main/cli/testing/experiments';
import { labEnvironment, LAUNCHER, vmolab, watchProcess } from '../../main/cli/testing/vmolab';
import { expect, test } from '../support';

const EXPORT = ['export', 'latest', '-o', 'report.pdf'];

function expectPdf(app, { status, stderr }) {
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  const pdf = readFileSync(join(app.folder, 'report.pdf'), 'latin1');
  expect(pdf).toMatch(/^%PDF-[^]*%%EOF\s*$/);
  expect(pdf.match(/\/Type \/Page\b/g).length).toBeGreaterThan(2);
}

for (const [name, env] of Object.entries({
  'on the display': {},
  'with no display': { DISPLAY: undefined, WAYLAND_DISPLAY: undefined },
  'when the display is out of reach': { DISPLAY: 'gone', WAYLAND_DISPLAY: undefined },
})) {
  test(`the command line prints a PDF ${name}`, async ({ app }) => {
    await app.cli('run', app.writeFile('small.yaml', SMALL));
    expectPdf(app, await vmolab(app.folder, EXPORT, { env }));
  });
}

test.describe('a user other than root, who may make no user namespace', () => {
  // A namespace of the test's own allows just one more, in which the command runs as user 1000.
  const RESTRICTED = [
    '--map-root-user',
    'sh',
    '-c',
    'echo 1 >/proc/sys/user/max_user_namespaces && exec unshare --map-user=1000 --map-group=1000 "$@"',
    'sh',
  ];
  test.skip(() => spawnSync('unshare', [...RESTRICTED, 'true']).status !== 0, 'It needs Linux’s unshare.');

  const startRestricted = ({ folder }, args, env = {}) =>
    watchProcess(
      spawn('unshare', [...RESTRICTED, process.execPath, LAUNCHER, ...args], {
        cwd: folder,
        env: { ...labEnvironment(folder), ...env },
      }),
    );

  test('is told the remedy, and gets no window without a sandbox', async ({ app }) => {
    const { child, printed, ended } = startRestricted(app, [], { VMOLAB_DB: join(app.folder, 'other.db') });
    try {
      await printed(/http:\S+/);
    } finally {
      child.kill();
    }
    const [remedy, notice] = (await ended).stderr.split('\n');
    expect(remedy).toMatch(/run: sudo chown root ('.*chrome-sandbox') && sudo chmod 4755 \1$/);
    expect(notice).toMatch(/sandbox, so VMO Lab serves its window instead/);
  });

  test('still gets a PDF', async ({ app }) => {
    await app.cli('run', app.writeFile('small.yaml', SMALL));
    expectPdf(app, await startRestricted(app, EXPORT).ended);
  });
});
