/** `vmolab` and `vmolab serve`. */
import { join } from 'node:path';
import { hasDisplay } from '../../desktop/find-electron';
import { LabError } from '../../lab/contract/errors';
import { obtainElectron, startElectron } from '../electron';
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

/** Runs the desktop app to its end, or else answers why it cannot open. */
async function runDesktop(): Promise<string | undefined> {
  if (!hasDisplay()) return 'There is no display';
  const binary = await obtainElectron();
  if (!binary) return 'There is no Electron binary';
  const { child, ended } = startElectron(binary, [join(import.meta.dirname, '../..')]);
  let opened = false;
  child.once('message', () => {
    opened = true;
    void whenStopped().then(() => child.connected && child.send('quit'));
  });
  const { succeeded, cause } = await ended;
  if (!succeeded && !opened) return `Electron could not start (${cause})`;
  if (!succeeded) throw new LabError('internal', `The window closed unexpectedly: ${cause}`);
  if (!opened) inform('VMO Lab is already open.');
}

export const open: Command = async (session) => {
  const obstacle = await runDesktop();
  if (obstacle) await serveUntilStopped(session, `${obstacle}, so VMO Lab serves its window instead.`);
};
