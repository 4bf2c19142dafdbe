/** Native open and save dialogs. Paths stay here; the window gets only references. */
import { basename, dirname, extname, join } from 'node:path';
import { app, dialog, type BrowserWindow, type OpenDialogOptions } from 'electron';
import type { FilePurpose } from '../lab/contract/bridge';
import type { Lab } from '../lab/lab-api';
import type { Handlers } from './gateway';
import { startingFolder } from './starting-folder';

const ALL_FILES = { name: 'All files', extensions: ['*'] };

const OPEN_DIALOGS: Record<FilePurpose, OpenDialogOptions> = {
  experiment: {
    title: 'Open an experiment',
    filters: [{ name: 'Experiments', extensions: ['yaml', 'yml', 'json'] }, ALL_FILES],
    properties: ['openFile'],
  },
  import: {
    title: 'Import captures, traces, a device’s files or exported runs',
    filters: [ALL_FILES],
    properties: ['openFile', 'multiSelections'],
  },
};

type FileHandlers = Pick<Handlers, 'chooseFiles' | 'dropFiles' | 'saveFile' | 'saveBytes'>;

export function fileHandlers(window: BrowserWindow, { files }: Lab): FileHandlers {
  // Only `vmolab` starts the app with a channel to its parent.
  let folder = startingFolder(app, process.cwd(), process.send !== undefined);

  async function save(name: string, fileId: () => Promise<string>): Promise<string | null> {
    const extension = extname(name).slice(1);
    const { canceled, filePath } = await dialog.showSaveDialog(window, {
      defaultPath: join(folder, basename(name)),
      filters: extension ? [{ name: extension.toUpperCase(), extensions: [extension] }, ALL_FILES] : [],
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    if (canceled) return null;
    folder = dirname(filePath);
    await files.saveAs(await fileId(), filePath);
    return basename(filePath);
  }

  return {
    async chooseFiles(purpose) {
      const { filePaths } = await dialog.showOpenDialog(window, {
        ...OPEN_DIALOGS[purpose],
        defaultPath: folder,
      });
      if (filePaths.length > 0) folder = dirname(filePaths[0]);
      return filePaths.map((path) => files.grant(path));
    },
    dropFiles: (dropped) =>
      Promise.all(
        dropped.map((file) =>
          typeof file === 'string' ? files.grant(file) : files.receive(file.name, [file.bytes]),
        ),
      ),
    saveFile: ({ id, name }) => save(name, async () => id),
    saveBytes: ({ name, bytes }) => save(name, async () => (await files.receive(name, [bytes])).id),
  };
}
