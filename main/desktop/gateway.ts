/** The one way in from the window: it checks the sender and the payload of every message. */
import type { IpcMain, IpcMainInvokeEvent, WebContents } from 'electron';
import { z } from 'zod';
import { FILE_PURPOSES, THEME_CHOICES } from '../lab/contract/bridge';
import { LabError, toErrorData, type Reply } from '../lab/contract/errors';
import type { Answer, Channel, Notices, Payload } from './channels';

export const WINDOW_URL = 'app://vmolab/';

export type Handlers = {
  [Name in Channel]: (payload: Payload<Name>) => Answer<Name> | Promise<Answer<Name>>;
};

const fileName = z.string().min(1).max(1000);
const fileContent = z.object({ name: fileName, bytes: z.instanceof(Uint8Array) });

/** The lab checks the payload of a `call` against its own contract. */
const PAYLOADS: { [Name in Channel]: z.ZodType<Payload<Name>> } = {
  call: z.object({ method: z.string(), payload: z.unknown() }),
  chooseFiles: z.enum(FILE_PURPOSES),
  dropFiles: z.array(z.union([z.string().min(1), fileContent])),
  takeOpenedFiles: z.null(),
  saveFile: z.object({ id: z.string(), name: fileName }),
  saveBytes: fileContent,
  setUnsavedEdits: z.boolean(),
  setTheme: z.enum(THEME_CHOICES),
};

const isFromWindow = ({ sender, senderFrame }: IpcMainInvokeEvent, window: WebContents): boolean =>
  sender === window && senderFrame === window.mainFrame && senderFrame.url.startsWith(WINDOW_URL);

export function openGateway(ipc: Pick<IpcMain, 'handle'>, window: WebContents, handlers: Handlers): void {
  const handle = <Name extends Channel>(channel: Name): void =>
    ipc.handle(channel, async (event, payload): Promise<Reply> => {
      try {
        if (!isFromWindow(event, window)) throw new LabError('input', 'Only the lab’s window may ask this.');
        const parsed = PAYLOADS[channel].safeParse(payload);
        if (!parsed.success) throw new LabError('input', parsed.error.issues[0].message);
        return { ok: true, value: await handlers[channel](parsed.data) };
      } catch (error) {
        return { ok: false, error: toErrorData(error) };
      }
    });
  (Object.keys(PAYLOADS) as Channel[]).forEach(handle);
}

export function notify<Name extends keyof Notices>(
  window: WebContents,
  channel: Name,
  notice: Notices[Name],
): void {
  if (!window.isDestroyed()) window.send(channel, notice);
}
