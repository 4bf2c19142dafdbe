/** The lab and its host, whichever that is. A failure is thrown as a `LabError`. */
import { onScopeDispose } from 'vue';
import {
  unwrapReply,
  type Call,
  type EventName,
  type Events,
  type FileRef,
  type LabEvent,
} from '@main/lab/contract';
import type { Bridge, FilePurpose } from '@main/lab/contract/bridge';
import { httpBridge } from './http-bridge';

/** Absent in a browser. */
export const desktop = window.vmolab;
const bridge: Bridge = desktop ?? httpBridge;

// Through JSON, because Vue's reactive proxies cannot be cloned into another process.
export const call: Call = async (method, request) =>
  unwrapReply(await bridge.call(method, JSON.parse(JSON.stringify(request))));

export const chooseFiles = (purpose: FilePurpose): Promise<FileRef[]> =>
  bridge.chooseFiles(purpose).then(unwrapReply);

export const dropFiles = (files: File[]): Promise<FileRef[]> => bridge.dropFiles(files).then(unwrapReply);

/** Gives the name that the file was saved under, or null if the user cancelled. */
export const saveFile = (file: FileRef): Promise<string | null> =>
  bridge.saveFile({ ...file }).then(unwrapReply);

export const saveBytes = (name: string, bytes: Uint8Array<ArrayBuffer>): Promise<string | null> =>
  bridge.saveBytes(name, bytes).then(unwrapReply);

const listeners = new Set<(event: LabEvent) => void>();
bridge.onEvent((event) => listeners.forEach((listener) => listener(event)));

/** Listens for as long as the calling component or store lives. */
export function onLabEvent<Name extends EventName>(
  name: Name,
  handle: (payload: Events[Name]) => void,
): void {
  const listener = (event: LabEvent): void => {
    if (event.name === name) handle(event.payload as Events[Name]);
  };
  listeners.add(listener);
  onScopeDispose(() => listeners.delete(listener));
}
