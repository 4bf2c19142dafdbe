/** Electron, as the command line starts it: for the window, and to print. */
import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import {
  electronEnvironment,
  findElectron,
  hasDisplay,
  patienceMs,
  rootFlags,
} from '../desktop/find-electron';
import { LabError } from '../lab/contract/errors';
import { inform } from './terminal';

export interface Ending {
  succeeded: boolean;
  /** The line of Electron's output most likely to say why it failed. */
  cause: string;
}

/** Electron's binary, or else why there is none. */
export async function obtainElectron(): Promise<{ binary?: string; cause?: string }> {
  // In a packaged app, this command already runs on it.
  if (process.versions.electron) return { binary: process.execPath };
  let cause: string | undefined;
  const binary = await findElectron(
    () => inform('Downloading Electron, which happens only once...'),
    (failure) => (cause = failure),
  );
  return { binary, cause };
}

/** Where Linux restricts user namespaces, as Ubuntu 24.04 does, the sandbox needs a helper that root owns. */
export const lacksSandbox = ({ succeeded, cause }: Ending): boolean =>
  !succeeded && /SUID sandbox helper|No usable sandbox/.test(cause);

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

const noPdf = (cause: string): LabError =>
  new LabError(
    'unavailable',
    `PDF export needs Electron, ${cause}. Export to .html instead, and print that from a browser.`,
  );

/** Ends Electron with its helper processes, which would otherwise hold its log open. */
function killElectron(child: ChildProcess): void {
  try {
    if (child.pid && process.platform !== 'win32') process.kill(-child.pid, 'SIGKILL');
    else child.kill('SIGKILL');
  } catch {
    // It has just ended by itself.
  }
  child.stderr?.destroy();
}

async function tryPrinting(binary: string, args: string[]): Promise<Ending> {
  const { child, ended } = startElectron(binary, args);
  let overdue = false;
  const limit = setTimeout(() => {
    overdue = true;
    killElectron(child);
  }, patienceMs());
  const ending = await ended;
  clearTimeout(limit);
  if (overdue) return { succeeded: false, cause: `it had not finished after ${patienceMs() / 1000} s` };
  // The page is the lab's own report, and runs no script.
  if (lacksSandbox(ending) && !args.includes('--no-sandbox'))
    return tryPrinting(binary, ['--no-sandbox', ...args]);
  return ending;
}

/**
 * Flags for each way to print, best first. Some Electrons hang when headless, so a display is preferred; but one that
 * is named may be out of reach, as after an SSH session. Which of the two headless flags works depends on the version.
 */
function waysToPrint(): string[][] {
  if (process.platform !== 'linux') return [[]];
  const headless = [['--ozone-platform=headless'], ['--headless=new']];
  return (hasDisplay() ? [[], ...headless] : headless).map((flags) => [...flags, '--disable-gpu']);
}

export async function printPdf(html: string): Promise<Uint8Array> {
  const { binary, cause } = await obtainElectron();
  if (!binary) throw noPdf(`whose binary is not installed (${cause})`);
  const folder = await mkdtemp(join(tmpdir(), 'vmolab-pdf-'));
  try {
    const [htmlPath, pdfPath] = [join(folder, 'report.html'), join(folder, 'report.pdf')];
    await writeFile(htmlPath, html);
    const args = [`--user-data-dir=${folder}`, join(import.meta.dirname, 'printer.js'), htmlPath, pdfPath];
    const causes = new Set<string>();
    for (const flags of waysToPrint()) {
      const ending = await tryPrinting(binary, [...flags, ...args]);
      if (ending.succeeded && existsSync(pdfPath)) return await readFile(pdfPath);
      causes.add(ending.succeeded ? 'it wrote no PDF' : ending.cause);
      await rm(pdfPath, { force: true });
    }
    const where = hasDisplay() ? 'here' : 'without a display, which xvfb-run can supply';
    throw noPdf(`which could not print ${where} (${[...causes].join('; ')})`);
  } finally {
    await rm(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}
