/** Offers the page named operations, and keeps `ipcRenderer` to itself. */
import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { DesktopBridge } from '../lab/contract/bridge';
import type { Reply } from '../lab/contract/errors';
import type { Answer, Channel, FileContent, Notices, Payload } from './channels';

const ask = <Name extends Channel>(channel: Name, payload: Payload<Name>): Promise<Reply<Answer<Name>>> =>
  ipcRenderer.invoke(channel, payload);

const listenTo =
  <Name extends keyof Notices>(channel: Name) =>
  (listener: (notice: Notices[Name]) => void) => {
    const forward = (_: unknown, notice: Notices[Name]): void => listener(notice);
    ipcRenderer.on(channel, forward);
    return (): void => void ipcRenderer.off(channel, forward);
  };

/** Only a file that the user really dropped has a path, so the page cannot name one of its own choice. */
const pathOrContent = async (file: File): Promise<string | FileContent> =>
  webUtils.getPathForFile(file) || { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };

const bridge: DesktopBridge = {
  call: ((method, payload) => ask('call', { method, payload })) as DesktopBridge['call'],
  onEvent: listenTo('event'),
  onMenuCommand: listenTo('menuCommand'),
  onFilesOpened: listenTo('filesOpened'),
  takeOpenedFiles: () => ask('takeOpenedFiles', null),
  chooseFiles: (purpose) => ask('chooseFiles', purpose),
  dropFiles: async (files) => ask('dropFiles', await Promise.all(files.map(pathOrContent))),
  saveFile: ({ id, name }) => ask('saveFile', { id, name }),
  saveBytes: (name, bytes) => ask('saveBytes', { name, bytes }),
  setUnsavedEdits: (unsaved) => void ask('setUnsavedEdits', unsaved),
  setTheme: (theme) => void ask('setTheme', theme),
};

contextBridge.exposeInMainWorld('vmolab', bridge);
