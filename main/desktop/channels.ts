/** The IPC channels, once, for both ends. */
import type { FilePurpose, MenuCommand, ThemeChoice } from '../lab/contract/bridge';
import type { LabEvent } from '../lab/contract/events';
import type { FileRef } from '../lab/contract/experiments';

export interface FileContent {
  name: string;
  bytes: Uint8Array;
}

/** What the window may ask. Each is answered with a `Reply` of what it returns here. */
export interface Requests {
  call(request: { method: string; payload: unknown }): unknown;
  chooseFiles(purpose: FilePurpose): FileRef[];
  /** Each by its path, or by its content if it is not on disk, as when dragged out of an archive. */
  dropFiles(files: (string | FileContent)[]): FileRef[];
  takeOpenedFiles(nothing: null): FileRef[];
  saveFile(file: Pick<FileRef, 'id' | 'name'>): string | null;
  saveBytes(file: FileContent): string | null;
  setUnsavedEdits(unsaved: boolean): null;
  setTheme(theme: ThemeChoice): null;
}

export type Channel = keyof Requests;
export type Payload<Name extends Channel> = Parameters<Requests[Name]>[0];
export type Answer<Name extends Channel> = ReturnType<Requests[Name]>;

/** What the window is told. */
export interface Notices {
  event: LabEvent;
  menuCommand: MenuCommand;
  filesOpened: null;
}
