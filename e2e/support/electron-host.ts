/** The desktop app in real Electron. Only the native dialogs, which no test can click, are answered for it. */
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { _electron, expect, type ElectronApplication } from '@playwright/test';
import { labEnvironment, onPath, PROJECT_FOLDER } from '../../main/cli/testing/vmolab';
import { findElectron, hasDisplay, rootFlags } from '../../main/desktop/find-electron';
import { VIEWPORT, type Host, type WatchPage } from './host';

export interface ElectronHost extends Host {
  electron: ElectronApplication;
}

export interface ElectronSetup {
  /** Why Electron cannot run here, if it cannot. */
  obstacle?: string;
  release(): void;
}

/** Finds Electron, and gives this process a display of its own where Xvfb is installed. */
export async function prepareElectron(): Promise<ElectronSetup> {
  const xvfb = process.platform === 'linux' ? onPath('Xvfb') : undefined;
  const release = (): void => undefined;
  if (!xvfb && !hasDisplay()) return { obstacle: 'There is no display, and no Xvfb to make one.', release };
  if (
    !(await findElectron(
      () => console.log('Downloading Electron...'),
      (cause) => console.log(`No Electron: ${cause}.`),
    ))
  ) {
    return { obstacle: 'There is no Electron binary.', release };
  }
  if (!xvfb) return { release };
  const display = spawn(
    xvfb,
    ['-displayfd', '1', '-screen', '0', '1920x1200x24', '-nolisten', 'tcp', '-noreset'],
    {
      stdio: ['ignore', 'pipe', 'ignore'],
    },
  );
  const [number] = await once(display.stdout, 'data');
  process.env.DISPLAY = `:${String(number).trim()}`;
  // From version 38, Electron goes by the session's type, and finds Wayland's socket even if no variable names it.
  process.env.XDG_SESSION_TYPE = 'x11';
  for (const name of ['WAYLAND_DISPLAY', 'GDK_BACKEND', 'ELECTRON_OZONE_PLATFORM_HINT'])
    delete process.env[name];
  return { release: () => display.kill() };
}

/** Where Linux restricts user namespaces, the specs do without the sandbox rather than ask for root. */
const canSandbox = (): boolean =>
  process.platform !== 'linux' ||
  (rootFlags().length === 0 && spawnSync('unshare', ['--map-root-user', 'true']).status === 0);

/** What is evaluated in the main process is `async`: Electron's inspector can lose the result of a plain function. */
export async function openInElectron(
  folder: string,
  watch: WatchPage,
  files: string[] = [],
): Promise<ElectronHost> {
  const electron = await _electron.launch({
    args: [
      ...rootFlags(),
      '--disable-gpu',
      `--user-data-dir=${join(folder, 'profile')}`,
      PROJECT_FOLDER,
      ...files,
    ],
    // Left to itself, Playwright would turn the sandbox off for every user.
    chromiumSandbox: canSandbox(),
    env: labEnvironment(folder) as Record<string, string>,
  });
  const page = await electron.firstWindow();
  await watch(page);
  await page.waitForLoadState();
  await page.setViewportSize(VIEWPORT);
  return {
    electron,
    page,
    async chooseFiles(paths, trigger) {
      await electron.evaluate(async ({ dialog }, filePaths) => {
        dialog.showOpenDialog = async () => ({ canceled: false, filePaths });
      }, paths);
      await trigger();
    },
    async saveFile(into, trigger) {
      const dialog = await electron.evaluateHandle(async ({ dialog }, target) => {
        const answer = { filePath: '' };
        dialog.showSaveDialog = (async (_: unknown, { defaultPath }: { defaultPath: string }) => {
          answer.filePath = `${target}/${defaultPath.split(/[\\/]/).at(-1)}`;
          return { canceled: false, ...answer };
        }) as typeof dialog.showSaveDialog;
        return answer;
      }, into);
      await trigger();
      const chosen = (): Promise<string> => dialog.evaluate(async ({ filePath }) => filePath);
      await expect.poll(async () => existsSync(await chosen()), 'the file is saved').toBe(true);
      return chosen();
    },
    async close() {
      if (page.isClosed()) return;
      // Destroying the window skips the question before quitting.
      const closed = electron.waitForEvent('close');
      await electron.evaluate(async ({ BrowserWindow }) => {
        setImmediate(() => BrowserWindow.getAllWindows().forEach((window) => window.destroy()));
      });
      await closed;
    },
  };
}
