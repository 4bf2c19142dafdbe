import { ref } from 'vue';
import type { FileRef, LabEvent, Reply } from '@main/lab/contract';
import { ROUTES, type Bridge } from '@main/lab/contract/bridge';
import type { Relayed } from './event-relay';

export const NO_ANSWER =
  'The lab does not answer. If "vmolab serve" has stopped, start it and open the address that it prints.';

async function post<Value>(url: string, type: string, body: BodyInit): Promise<Reply<Value>> {
  try {
    const response = await fetch(url, { method: 'POST', headers: { 'content-type': type }, body });
    return (await response.json()) as Reply<Value>;
  } catch {
    return { ok: false, error: { kind: 'unavailable', message: NO_ANSWER, problems: [] } };
  }
}

async function upload(files: File[]): Promise<Reply<FileRef[]>> {
  const uploaded: FileRef[] = [];
  for (const file of files) {
    const url = `${ROUTES.files}?${new URLSearchParams({ name: file.name })}`;
    const reply = await post<FileRef>(url, 'application/octet-stream', file);
    if (!reply.ok) return reply;
    uploaded.push(reply.value);
  }
  return { ok: true, value: uploaded };
}

function pickFiles(): Promise<File[]> {
  return new Promise((resolve) => {
    const input = Object.assign(document.createElement('input'), { type: 'file', multiple: true });
    input.onchange = input.oncancel = () => resolve([...(input.files ?? [])]);
    input.click();
  });
}

function download(href: string, name: string): Reply<string> {
  Object.assign(document.createElement('a'), { href, download: name }).click();
  return { ok: true, value: name };
}

/** Whether the stream of events is down, so that what the window shows may be out of date. */
export const isDisconnected = ref(false);

function onEvent(listener: (event: LabEvent) => void): () => void {
  const channel = new BroadcastChannel('lab-events');
  const relay = new SharedWorker(new URL('./event-relay.ts', import.meta.url), { name: 'lab-events' });
  relay.onerror = () => (isDisconnected.value = true);
  relay.port.onmessage = channel.onmessage = ({ data }: MessageEvent<Relayed>) => {
    isDisconnected.value = data === 'disconnected';
    // Events are not replayed, so whatever changed while the stream was down has to be read again.
    if (data === 'connected') listener({ name: 'runs', payload: null });
    else if (data !== 'disconnected') listener(data);
  };
  return () => [channel, relay.port].forEach((each) => each.close());
}

/** The host as a browser reaches it. */
export const httpBridge: Bridge = {
  call: (method, request) => post(`${ROUTES.call}/${method}`, 'application/json', JSON.stringify(request)),
  onEvent,
  chooseFiles: async () => upload(await pickFiles()),
  dropFiles: upload,
  saveFile: async ({ id, name }) => download(`${ROUTES.files}/${encodeURIComponent(id)}`, name),
  async saveBytes(name, bytes) {
    const url = URL.createObjectURL(new Blob([bytes]));
    setTimeout(() => URL.revokeObjectURL(url), 60_000);
    return download(url, name);
  },
};
