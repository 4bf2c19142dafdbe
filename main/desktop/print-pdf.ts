import { randomUUID } from 'node:crypto';
import { BrowserWindow, session } from 'electron';
import { LabError } from '../lab/contract/errors';
import { patienceMs } from './find-electron';
import { WINDOW_URL } from './gateway';
import { confineSession, ISOLATED, SCHEME } from './security';

/** Prints a self-contained page in a hidden window that runs no script and shares nothing with the lab's. */
export async function printPdf(html: string): Promise<Uint8Array> {
  const printing = session.fromPartition(randomUUID());
  confineSession(
    printing,
    async () => new Response(html, { headers: { 'Content-Type': 'text/html; charset=utf-8' } }),
  );
  const window = new BrowserWindow({
    show: false,
    webPreferences: { ...ISOLATED, session: printing, javascript: false, offscreen: true },
  });
  let limit: NodeJS.Timeout | undefined;
  const overdue = new Promise<never>((_, reject) => {
    const message = `Printing had not finished after ${patienceMs() / 1000} s. Export to HTML instead.`;
    limit = setTimeout(() => reject(new LabError('unavailable', message)), patienceMs());
  });
  const printed = window
    .loadURL(WINDOW_URL)
    .then(() => window.webContents.printToPDF({ preferCSSPageSize: true, printBackground: true }));
  try {
    return await Promise.race([printed, overdue]);
  } finally {
    clearTimeout(limit);
    window.destroy();
    printing.protocol.unhandle(SCHEME);
  }
}
