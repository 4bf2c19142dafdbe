/** How a window reaches its host: through `window.vmolab` on the desktop, through `ROUTES` in a browser. */
import type { Reply } from './errors';
import type { LabEvent } from './events';
import type { FileRef } from './experiments';
import type { MethodName, Request, Response } from './methods';

/** Every route but `events` and a download answers with a `Reply`, also when it refuses a request. */
export const ROUTES = {
  /** POST the request as JSON to `call/METHOD`. */
  call: '/api/call',
  /** GET server-sent events, each a `LabEvent`. Events are not replayed after a reconnection. */
  events: '/api/events',
  /** POST a file's bytes to `files?name=NAME` for its `FileRef`. GET `files/ID` downloads an export. */
  files: '/api/files',
} as const;

/** What an open dialog offers. */
export const FILE_PURPOSES = ['experiment', 'import'] as const;
export type FilePurpose = (typeof FILE_PURPOSES)[number];

export const THEME_CHOICES = ['system', 'light', 'dark'] as const;
export type ThemeChoice = (typeof THEME_CHOICES)[number];

/** The native menu's commands. The desktop owns these shortcuts; in a browser the page binds them. */
export const MENU_COMMANDS = {
  new: { label: 'New Experiment', shortcut: 'CmdOrCtrl+N' },
  open: { label: 'Open Experiment…', shortcut: 'CmdOrCtrl+O' },
  save: { label: 'Save', shortcut: 'CmdOrCtrl+S' },
  'save-as': { label: 'Save As…', shortcut: 'CmdOrCtrl+Shift+S' },
  duplicate: { label: 'Duplicate', shortcut: 'CmdOrCtrl+Shift+D' },
  import: { label: 'Import…', shortcut: 'CmdOrCtrl+I' },
  export: { label: 'Export…', shortcut: 'CmdOrCtrl+E' },
  run: { label: 'Run Experiment', shortcut: 'CmdOrCtrl+Enter' },
  find: { label: 'Find Threshold…', shortcut: 'CmdOrCtrl+Shift+Enter' },
  'go-experiments': { label: 'Experiments', shortcut: 'CmdOrCtrl+1' },
  'go-runs': { label: 'Saved Runs', shortcut: 'CmdOrCtrl+2' },
  'go-queue': { label: 'Queue', shortcut: 'CmdOrCtrl+3' },
  theme: { label: 'Switch Theme', shortcut: 'CmdOrCtrl+Shift+L' },
  help: { label: 'Guide and Reference', shortcut: 'F1' },
  shortcuts: { label: 'Keyboard Shortcuts', shortcut: 'Shift+F1' },
} as const;
export type MenuCommand = keyof typeof MENU_COMMANDS;

type Unsubscribe = () => void;

/** What both hosts can do. Failures come as replies, because an error loses its fields between processes. */
export interface Bridge {
  call<Method extends MethodName>(method: Method, request: Request<Method>): Promise<Reply<Response<Method>>>;
  onEvent(listener: (event: LabEvent) => void): Unsubscribe;
  /** Asks the user for files; none if they cancel. */
  chooseFiles(purpose: FilePurpose): Promise<Reply<FileRef[]>>;
  /** Hands dropped files to the lab. */
  dropFiles(files: File[]): Promise<Reply<FileRef[]>>;
  /** Gives an export to the user, and answers with the name that it was saved under, or null if they cancel. */
  saveFile(file: FileRef): Promise<Reply<string | null>>;
  /** The same for a file that the window made, such as the image of a chart. */
  saveBytes(name: string, bytes: Uint8Array<ArrayBuffer>): Promise<Reply<string | null>>;
}

export interface DesktopBridge extends Bridge {
  onMenuCommand(listener: (command: MenuCommand) => void): Unsubscribe;
  /** The next group of files from a command line or "Open with", each group once; empty if none waits. */
  takeOpenedFiles(): Promise<Reply<FileRef[]>>;
  /** Tells that there may be more to take. */
  onFilesOpened(listener: () => void): Unsubscribe;
  /** While this is set, closing the window asks first. */
  setUnsavedEdits(unsaved: boolean): void;
  /** Makes menus, dialogs and the title bar follow the page's theme. */
  setTheme(theme: ThemeChoice): void;
}

declare global {
  interface Window {
    /** Absent in a browser. */
    vmolab?: DesktopBridge;
  }
}
