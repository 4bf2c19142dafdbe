/** Electron's entry: the desktop app. */
import { createHash } from 'node:crypto';
import { join, resolve } from 'node:path';
import { app, dialog, session } from 'electron';
import { createLab } from '../lab';
import { createPageServer } from '../server/page';
import { fileArguments } from './file-arguments';
import { OpenedFiles } from './opened-files';
import { exitWithParent } from './parent';
import { printPdf } from './print-pdf';
import { confinePages, confineSession } from './security';
import { openWindow } from './window';

/** From a second start to the first. It reads its own arguments, since Chromium alters those that it passes on. */
interface Handover {
  paths: string[];
}

/** The single-instance lock belongs to the profile, so a window on another database needs one of its own. */
function useProfileOf(databasePath: string): void {
  const name = createHash('sha256').update(resolve(databasePath)).digest('hex').slice(0, 16);
  app.setPath('userData', join(app.getPath('userData'), 'profiles', name));
}

async function start(paths: string[]): Promise<void> {
  // Before the app is ready, which is when macOS names the files that it was started for.
  const opened = new OpenedFiles();
  opened.add(paths);
  app.on('second-instance', (_event, _argv, _folder, data) =>
    opened.add((data as Handover | null)?.paths ?? []),
  );
  app.on('open-file', (event, path) => {
    event.preventDefault();
    opened.addToSelection(path);
  });

  await app.whenReady();
  const lab = createLab({ printPdf, hasWindow: true });
  app.on('window-all-closed', () => app.quit());
  // The lab first records what it was running as interrupted.
  app.once('will-quit', (event) => {
    event.preventDefault();
    void lab.close().finally(() => app.exit(0));
  });

  confineSession(session.defaultSession, await createPageServer());
  const window = await openWindow(lab, opened);
  opened.on('added', () => {
    if (window.isDestroyed()) return;
    if (window.isMinimized()) window.restore();
    window.focus();
  });
  // From the command that started this app: it was told to stop, and nobody may be here to answer a question.
  process.on('message', () => window.destroy());
  process.send?.('opened');
}

exitWithParent();
if (process.env.VMOLAB_DB) useProfileOf(process.env.VMOLAB_DB);
const paths = fileArguments(process.argv, app.getAppPath());
if (app.requestSingleInstanceLock({ paths } satisfies Handover)) {
  confinePages();
  start(paths).catch((error: Error) => {
    dialog.showErrorBox('VMO Lab could not start', error.message);
    app.exit(1);
  });
} else {
  app.exit(0);
}
