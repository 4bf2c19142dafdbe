/** Electron's entry: the desktop app. */
import { createHash } from 'node:crypto';
import { join, resolve } from 'node:path';
import { app, dialog, session } from 'electron';
import { createLab } from '../lab';
import { createPageServer } from '../server/page';
import { exitWithParent } from './parent';
import { printPdf } from './print-pdf';
import { confinePages, confineSession } from './security';
import { openWindow } from './window';

/** The single-instance lock belongs to the profile, so a window on another database needs one of its own. */
function useProfileOf(databasePath: string): void {
  const name = createHash('sha256').update(resolve(databasePath)).digest('hex').slice(0, 16);
  app.setPath('userData', join(app.getPath('userData'), 'profiles', name));
}

async function start(): Promise<void> {
  await app.whenReady();
  const lab = createLab({ printPdf, hasWindow: true });
  app.on('window-all-closed', () => app.quit());
  // The lab first records what it was running as cancelled.
  app.once('will-quit', (event) => {
    event.preventDefault();
    void lab.close().finally(() => app.exit(0));
  });

  confineSession(session.defaultSession, await createPageServer());
  const window = await openWindow(lab);
  app.on('second-instance', () => {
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
if (app.requestSingleInstanceLock()) {
  confinePages();
  start().catch((error: Error) => {
    dialog.showErrorBox('VMO Lab could not start', error.message);
    app.exit(1);
  });
} else {
  app.exit(0);
}
