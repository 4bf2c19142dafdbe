/** Electron, as the command line starts it: for the window, and to print. */
import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { electronEnvironment, findElectron, rootFlags } from '../desktop/find-electron';
import { LabError } from '../lab/contract/errors';
import { inform } from './terminal';

export interface Ending {
  succeeded: boolean;
  /** The line of Electron's output most likely to say why it failed. */
  cause: string;
}

export const obtainElectron = (): Promise<string | undefined> =>
  findElectron(() => inform('Downloading Electron, which happens only once...'));

const KEPT_LOG_CHARACTERS = 8192;

/** Chromium's log is noise unless it fails, so it is kept rather than shown. */
export function startElectron(
  binary: string,
  args: string[],
): { child: ChildProcess; ended: Promise<Ending> } {
  const child = spawn(binary, [...rootFlags(), ...args], {
    env: electronEnvironment(),
    stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    // Out of the terminal's reach, so that Ctrl-C comes only through this process.
    detached: process.platform !== 'win32',
  });
  let log = '';
  child.stderr?.on('data', (chunk) => (log = (log + chunk).slice(-KEPT_LOG_CHARACTERS)));
  const ended = once(child, 'close').then(
    ([status, signal]) => {
      const lines = log.split('\n').filter((line) => line.trim() && !/^\s+at |dbus|bus\.cc/.test(line));
      const line = lines.find((text) => /FATAL|Error:|Missing X server/.test(text)) ?? lines.at(-1);
      return {
        succeeded: status === 0,
        cause: line?.replace(/^\[.*?\] /, '') ?? `it ended with ${signal ?? status}`,
      };
    },
    (error: Error) => ({ succeeded: false, cause: error.message }),
  );
  return { child, ended };
}

const PRINT_LIMIT_MS = 120_000;

const noPdf = (cause: string): LabError =>
  new LabError(
    'unavailable',
    `PDF export needs Electron, ${cause}. Export to .html instead, and print that from a browser.`,
  );

export async function printPdf(html: string): Promise<Uint8Array> {
  const binary = await obtainElectron();
  if (!binary) throw noPdf('whose binary is not installed');
  const folder = await mkdtemp(join(tmpdir(), 'vmolab-pdf-'));
  try {
    const [htmlPath, pdfPath] = [join(folder, 'report.html'), join(folder, 'report.pdf')];
    await writeFile(htmlPath, html);
    // Printing needs no display, and one that is named may be out of reach, as after an SSH session.
    const headless = process.platform === 'linux' ? ['--ozone-platform=headless', '--disable-gpu'] : [];
    const printer = join(import.meta.dirname, 'printer.js');
    const { child, ended } = startElectron(binary, [
      ...headless,
      `--user-data-dir=${folder}`,
      printer,
      htmlPath,
      pdfPath,
    ]);
    const limit = setTimeout(() => child.kill('SIGKILL'), PRINT_LIMIT_MS);
    const { succeeded, cause } = await ended;
    clearTimeout(limit);
    if (!succeeded) throw noPdf(`which could not print here (${cause})`);
    return await readFile(pdfPath);
  } finally {
    await rm(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}
