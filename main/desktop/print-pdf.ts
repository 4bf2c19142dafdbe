import { randomUUID } from 'node:crypto';
import { BrowserWindow, session } from 'electron';
import { LabError } from '../lab/contract/errors';
import { patienceMs } from './find-electron';
import { WINDOW_URL } from './gateway';
import { pagesOfAnchors, withPageNumbers } from './print-contents';
import { confineSession, ISOLATED, SCHEME } from './security';

/** From this version on, Chromium draws the page numbers that the report's style sheet asks for. */
const FIRST_WITH_MARGIN_BOXES = 131;

const FOOTER = {
  displayHeaderFooter: true,
  headerTemplate: '<span></span>',
  footerTemplate:
    '<div style="width: 100%; padding: 0 15mm 4mm; font: 8pt sans-serif; color: #565c6a; text-align: right">' +
    '<span class="pageNumber"></span> of <span class="totalPages"></span></div>',
};

const PRINTING = {
  preferCSSPageSize: true,
  printBackground: true,
  ...(parseInt(process.versions.chrome) < FIRST_WITH_MARGIN_BOXES && FOOTER),
};

/** Prints a self-contained page in a hidden window that runs no script and shares nothing with the lab's. */
export async function printPdf(html: string): Promise<Uint8Array> {
  let page = html;
  const printing = session.fromPartition(randomUUID());
  confineSession(
    printing,
    async () => new Response(page, { headers: { 'Content-Type': 'text/html; charset=utf-8' } }),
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
  const print = async (): Promise<Uint8Array> => {
    await window.loadURL(WINDOW_URL);
    return window.webContents.printToPDF(PRINTING);
  };
  const printed = print().then((draft) => {
    const pages = pagesOfAnchors(draft);
    page = withPageNumbers(html, pages);
    return pages.size > 0 ? print() : draft;
  });
  try {
    return await Promise.race([printed, overdue]);
  } finally {
    clearTimeout(limit);
    window.destroy();
    printing.protocol.unhandle(SCHEME);
  }
}
