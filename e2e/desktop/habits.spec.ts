/** What only the desktop app does. */
import { existsSync, globSync, readFileSync, readlinkSync } from 'node:fs';
import { join } from 'node:path';
import { startVmolab } from '../../main/cli/testing/vmolab';
import { ENDLESS } from '../../main/cli/testing/experiments';
import { expect, test } from '../support';

const callLab = (page, method, request) =>
  page.evaluate(([name, payload]) => window.vmolab.call(name, payload), [method, request]);

/** Closes the window as its title bar would, presses a button of the question, and answers with the question. */
const closeAndAnswer = (app, button) =>
  app.electron.evaluate(
    ({ BrowserWindow, dialog }, label) =>
      new Promise((resolve) => {
        dialog.showMessageBox = async (_, { message, buttons }) => {
          resolve(message);
          await new Promise((later) => setTimeout(later, 100));
          return { response: buttons.indexOf(label) };
        };
        BrowserWindow.getAllWindows()[0].close();
      }),
    button,
  );

test('the page is isolated, and stays where it is', async ({ app, page }) => {
  const preferences = await app.electron.evaluate(async ({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
  );
  expect(preferences).toMatchObject({ sandbox: true, contextIsolation: true, nodeIntegration: false });
  const reach = await page.evaluate(() => {
    document.head.append(Object.assign(document.createElement('script'), { text: 'window.ran = true' }));
    return [typeof require, typeof process, window.ran, window.open('app://vmolab/icon.svg')];
  });
  expect(reach).toEqual(['undefined', 'undefined', undefined, null]);
  await expect.poll(() => app.errors.join()).toContain('Content Security Policy');
  app.errors.length = 0;

  expect(await callLab(page, 'getRun', { id: 7 })).toMatchObject({ ok: false, error: { kind: 'input' } });

  const navigation = await app.electron.evaluate(
    ({ BrowserWindow }) =>
      new Promise((resolve) => {
        const { webContents } = BrowserWindow.getAllWindows()[0];
        webContents.once('will-frame-navigate', (event) => resolve({ stopped: event.defaultPrevented }));
        webContents.executeJavaScript('location.href = "app://vmolab/icon.svg"');
      }),
  );
  expect(navigation).toEqual({ stopped: true });
});

test('the native menu drives the page', async ({ app, page }) => {
  await expect(page).toHaveTitle(/^Experiments/);
  await app.electron.evaluate(
    async ({ Menu }) => void Menu.getApplicationMenu().getMenuItemById('go-runs').click(),
  );
  await expect(page).toHaveTitle(/^Saved runs/i);
});

test('the window comes back where it was', async ({ app }) => {
  // macOS keeps a window within the screen, which may be small. This is just over the least size of the window.
  const area = await app.electron.evaluate(async ({ screen }) => screen.getPrimaryDisplay().workArea);
  const bounds = { x: area.x + 30, y: area.y + 10, width: 920, height: 610 };
  test.skip(area.width < 30 + bounds.width || area.height < 10 + bounds.height, 'The screen is too small.');
  const current = () =>
    app.electron.evaluate(async ({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].getBounds());
  await app.electron.evaluate(
    async ({ BrowserWindow }, to) => BrowserWindow.getAllWindows()[0].setBounds(to),
    bounds,
  );
  await expect.poll(current).toEqual(bounds);
  await app.restart();
  expect(await current()).toEqual(bounds);
});

test('a run shows in the task bar, and quitting during it asks first', async ({ app, page }) => {
  await app.electron.evaluate(async ({ BrowserWindow }) => {
    BrowserWindow.getAllWindows()[0].setProgressBar = (share) => (globalThis.progress = share);
  });
  await callLab(page, 'startRun', { text: ENDLESS });
  await expect.poll(() => app.electron.evaluate(async () => globalThis.progress ?? 0)).toBeGreaterThan(0);

  expect(await closeAndAnswer(app, 'Keep Working')).toBe('Quit with 1 run in progress?');
  await page.waitForTimeout(500);
  expect((await callLab(page, 'getQueue', {})).value).toHaveLength(1);

  await Promise.all([app.electron.waitForEvent('close'), closeAndAnswer(app, 'Quit')]);
  const [run] = JSON.parse((await app.cli('runs', '--json')).stdout);
  expect(run.status).toBe('interrupted');
  expect(run.trialsDone).toBeGreaterThan(0);
});

test('quitting with unsaved edits asks first', async ({ app, page }) => {
  await expect(page).toHaveTitle(/^Experiments/);
  await page.evaluate(() => window.vmolab.setUnsavedEdits(true));
  await callLab(page, 'getQueue', {});
  expect(await closeAndAnswer(app, 'Keep Working')).toBe('Quit with unsaved edits?');
});

test('`vmolab` opens one window for a database, and leaves none behind when it is killed', async ({
  app,
}) => {
  test.skip(process.platform !== 'linux', 'It looks for the process in /proc.');
  const env = { VMOLAB_DB: join(app.folder, 'other.db') };
  const starts = [startVmolab(app.folder, [], { env }), startVmolab(app.folder, [], { env })];
  const [first, ending] = await Promise.race(starts.map(async (start) => [start, await start.ended]));
  expect(ending).toMatchObject({ status: 0, stderr: 'VMO Lab is already open.\n' });

  // Chromium's lock is a link to HOST-PID. A process that has died has no command line, even before it is reaped.
  const [lock] = globSync(join(app.folder, 'config/*/profiles/*/SingletonLock'));
  const commandLine = `/proc/${readlinkSync(lock).split('-').at(-1)}/cmdline`;
  const isAlive = () => existsSync(commandLine) && readFileSync(commandLine).length > 0;
  expect(isAlive()).toBe(true);
  starts.find((start) => start !== first).child.kill('SIGKILL');
  await expect.poll(isAlive).toBe(false);
});
