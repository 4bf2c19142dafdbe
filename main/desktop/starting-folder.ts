import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import type { App } from 'electron';

/**
 * Where the first file dialog opens. The working folder is the user's choice only when a command started the app:
 * Finder gives a packaged app `/`, and Windows gives it the app's own folder or a system one.
 */
export function startingFolder(
  app: Pick<App, 'isPackaged' | 'getPath'>,
  workingFolder: string,
  startedByVmolab: boolean,
): string {
  const isRoot = dirname(workingFolder) === workingFolder;
  if (!isRoot && (startedByVmolab || !app.isPackaged)) return workingFolder;
  try {
    const documents = app.getPath('documents');
    if (existsSync(documents)) return documents;
  } catch {
    // Electron throws if the system names no such folder.
  }
  return app.getPath('home');
}
