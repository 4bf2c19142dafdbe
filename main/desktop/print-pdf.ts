import { randomUUID } from 'node:crypto';
import { BrowserWindow, session } from 'electron';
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
  try {
    await window.loadURL(WINDOW_URL);
    return await window.webContents.printToPDF({ preferCSSPageSize: true, printBackground: true });
  } finally {
    window.destroy();
    printing.protocol.unhandle(SCHEME);
  }
}
