/** The lab's one window, joined to the lab. */
import { join } from 'node:path';
import { app, BrowserWindow, dialog, ipcMain, nativeTheme, screen } from 'electron';
import { unwrapReply } from '../lab/contract/errors';
import type { QueueEntry } from '../lab/contract/runs';
import type { Lab } from '../lab/lab-api';
import { fileHandlers } from './dialogs';
import { notify, openGateway, WINDOW_URL } from './gateway';
import iconPath from './icon.png?asset';
import { installMenus } from './menu';
import type { OpenedFiles } from './opened-files';
import { ISOLATED } from './security';
import { readWindowState, writeWindowState } from './window-state';
import { QUIT_BUTTON, quitQuestion, taskBarProgress } from './work-in-hand';

function createWindow(): BrowserWindow {
  const statePath = join(app.getPath('userData'), 'window-state.json');
  const screens = screen.getAllDisplays().map(({ workArea }) => workArea);
  const { bounds, maximized } = readWindowState(statePath, screens);
  const window = new BrowserWindow({
    ...bounds,
    minWidth: 900,
    minHeight: 600,
    title: app.name,
    icon: iconPath,
    show: false,
    webPreferences: {
      ...ISOLATED,
      preload: join(import.meta.dirname, '../preload/preload.cjs'),
      spellcheck: false,
    },
  });
  window.webContents.once('did-stop-loading', () => {
    if (maximized) window.maximize();
    window.show();
  });
  // Followed as it changes, because a window that is destroyed can no longer be asked.
  let state = { bounds, maximized };
  const follow = (): void =>
    void (state = { bounds: window.getNormalBounds(), maximized: window.isMaximized() });
  window.on('resize', follow).on('move', follow).on('maximize', follow).on('unmaximize', follow);
  window.on('closed', () => writeWindowState(statePath, state));
  app.dock?.setIcon(iconPath);
  return window;
}

/** Runs go on in this process, so a page that crashed only needs loading again. */
function offerReloadAfterCrash(window: BrowserWindow): void {
  window.webContents.on('render-process-gone', async (_, { reason }) => {
    if (reason === 'clean-exit' || window.isDestroyed()) return;
    const { response } = await dialog.showMessageBox(window, {
      type: 'error',
      message: `The window stopped working (${reason}).`,
      detail: 'Saved runs and runs in progress are unharmed.',
      buttons: ['Reload', 'Quit'],
    });
    if (response === QUIT_BUTTON) window.close();
    else window.reload();
  });
}

export async function openWindow(lab: Lab, opened: OpenedFiles): Promise<BrowserWindow> {
  const window = createWindow();
  const { webContents } = window;
  let queue: QueueEntry[] = [];
  let unsavedEdits = false;
  let asking = false;

  openGateway(ipcMain, webContents, {
    call: async ({ method, payload }) => unwrapReply(await lab.dispatch(method, payload)),
    ...fileHandlers(window, lab),
    takeOpenedFiles: () => opened.take().map((path) => lab.files.grant(path)),
    setUnsavedEdits(unsaved) {
      unsavedEdits = unsaved;
      window.setDocumentEdited(unsaved);
      return null;
    },
    setTheme(theme) {
      nativeTheme.themeSource = theme;
      return null;
    },
  });

  opened.on('added', () => notify(webContents, 'filesOpened', null));

  const unsubscribe = lab.subscribe((event) => {
    notify(webContents, 'event', event);
    if (event.name !== 'queue') return;
    queue = event.payload;
    window.setProgressBar(taskBarProgress(queue));
  });
  window.on('closed', unsubscribe);

  window.on('close', async (event) => {
    const question = quitQuestion(queue, unsavedEdits);
    if (!question) return;
    event.preventDefault();
    if (asking) return;
    asking = true;
    const { response } = await dialog.showMessageBox(window, question);
    asking = false;
    if (response === QUIT_BUTTON) window.destroy();
  });

  installMenus(window, iconPath);
  offerReloadAfterCrash(window);
  await window.loadURL(WINDOW_URL);
  return window;
}
