/** `vmolab [FILE...]` and `vmolab serve`. */
import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { InputError } from '@engine/input/input-error';
import { hasDisplay, rootFlags } from '../../desktop/find-electron';
import { pathWord } from '../../files/shell-words';
import { LabError } from '../../lab/contract/errors';
import { lacksSandbox, obtainElectron, startElectron } from '../electron';
import type { Command, Session } from '../session';
import { whenStopped } from '../stop';
import { inform, print } from '../terminal';

async function serveUntilStopped({ lab, json }: Session, notice: string, port?: number): Promise<void> {
  const stopped = whenStopped();
  const { startServer } = await import('../../server');
  const server = await startServer(lab, { port });
  inform(`${notice} Open this address in a browser; Ctrl-C stops it.`);
  print(json ? JSON.stringify({ url: server.url }) : server.url);
  await stopped;
  await server.close();
}

export const serve: Command<{ port?: number }> = (session, _, { port }) =>
  serveUntilStopped(session, 'Serving VMO Lab to this machine only.', port);

function sandboxRemedy(binary: string): string {
  const helper = `'${join(dirname(binary), 'chrome-sandbox').replaceAll("'", `'\\''`)}'`;
  return `To give Electron its sandbox, run: sudo chown root ${helper} && sudo chmod 4755 ${helper}`;
}

const servingBecause = (obstacle: string, detail?: string): string =>
  `${obstacle}, so VMO Lab serves its window instead${detail ? ` (${detail})` : ''}.`;

/** Runs the desktop app to its end, or else answers with a notice of why it cannot open. */
async function runDesktop(files: string[]): Promise<string | undefined> {
  if (!hasDisplay()) return servingBecause('There is no display');
  const { binary, cause } = await obtainElectron();
  if (!binary) return servingBecause('There is no Electron binary', cause);
  // Absolute, so that none can be taken for a switch.
  const paths = files.map((file) => resolve(file));
  const { child, ended } = startElectron(binary, [join(import.meta.dirname, '../..'), ...paths]);
  let opened = false;
  child.once('message', () => {
    opened = true;
    if (rootFlags().length > 0) inform("As root, the window runs without Chromium's sandbox.");
    void whenStopped().then(() => child.connected && child.send('quit'));
  });
  const ending = await ended;
  if (!opened && lacksSandbox(ending)) {
    inform(sandboxRemedy(binary));
    return servingBecause('This system does not let Electron start its sandbox');
  }
  if (!ending.succeeded && !opened) return servingBecause(`Electron could not start (${ending.cause})`);
  if (!ending.succeeded) throw new LabError('internal', `The window closed unexpectedly: ${ending.cause}`);
  if (!opened)
    inform(`VMO Lab is already open${files.length > 0 ? `, and was given ${files.join(', ')}` : ''}.`);
}

export const open: Command = async (session, files) => {
  const missing = files.find((file) => !existsSync(file));
  if (missing !== undefined) throw new InputError({ file: missing, message: 'There is no such file' });
  const notice = await runDesktop(files);
  if (!notice) return;
  if (files.length > 0)
    inform(
      `Not opened: ${files.join(', ')}. In a browser, drop files on the page, or first run: ${session.command(`import ${files.map(pathWord).join(' ')}`)}`,
    );
  await serveUntilStopped(session, notice);
};
