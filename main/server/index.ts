/** The window over loopback HTTP, for those who work on a remote or headless machine. */
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import { LabError } from '../lab/contract/errors';
import type { Lab } from '../lab/lab-api';
import { createApp } from './app';
import { createPageServer } from './page';

const LOOPBACK = '127.0.0.1';

/** A steady port keeps SSH tunnels and the browser's remembered settings working from start to start. */
const USUAL_PORT = 7245;

export interface LabServer {
  /** With the token. */
  url: string;
  close(): Promise<void>;
}

async function listen(server: Server, port: number): Promise<void> {
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const cause = code === 'EADDRINUSE' ? 'it is in use' : message;
    throw new LabError('unavailable', `Cannot serve on port ${port}: ${cause}. Choose another with --port.`);
  }
}

export async function startServer(
  lab: Lab,
  { port, rendererFolder }: { port?: number; rendererFolder?: string } = {},
): Promise<LabServer> {
  const token = randomBytes(24).toString('hex');
  const app = createApp(lab, token, await createPageServer(rendererFolder));
  // Node's default of five minutes would cut off a large upload through a slow tunnel.
  const server = createServer({ requestTimeout: 0 }, getRequestListener(app.fetch));
  if (port === undefined) await listen(server, USUAL_PORT).catch(() => listen(server, 0));
  else await listen(server, port);
  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/?token=${token}`,
    async close() {
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
    },
  };
}
