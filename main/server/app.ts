/** The lab's contract as HTTP routes. */
import { Hono, type Context } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { HTTPException } from 'hono/http-exception';
import { secureHeaders } from 'hono/secure-headers';
import { streamSSE } from 'hono/streaming';
import type { ContentfulStatusCode } from 'hono/utils/http-status';
import { formatBytes } from '@engine/analysis/format';
import { GIB, MIB } from '@engine/sim/units';
import { ROUTES } from '../lab/contract/bridge';
import { toErrorData, type ErrorKind, type Reply } from '../lab/contract/errors';
import type { Lab } from '../lab/lab-api';
import { sameOriginOnly, tokenRequired } from './guards';
import type { PageServer } from './page';

export const BODY_LIMITS = { callBytes: 32 * MIB, uploadBytes: 8 * GIB };

const STATUSES: Record<ErrorKind, ContentfulStatusCode> = {
  input: 400,
  'not-found': 404,
  storage: 507,
  unavailable: 501,
  internal: 500,
};

function refuseSize(limitBytes: number): never {
  throw new HTTPException(413, { message: `The server takes at most ${formatBytes(limitBytes)} here.` });
}

async function readRequest({ req }: Context): Promise<unknown> {
  if (!/^application\/json\b/i.test(req.header('Content-Type') ?? '')) {
    throw new HTTPException(415, { message: 'Send the request as application/json.' });
  }
  return req.json().catch(() => {
    throw new HTTPException(400, { message: 'The request is not valid JSON.' });
  });
}

/** An upload goes to disk as it comes, so its length is counted here; `bodyLimit` would hold it in memory. */
async function* readUpload({ req }: Context): AsyncIterable<Uint8Array> {
  const { uploadBytes } = BODY_LIMITS;
  if (Number(req.header('Content-Length')) > uploadBytes) refuseSize(uploadBytes);
  let receivedBytes = 0;
  for await (const chunk of req.raw.body ?? []) {
    receivedBytes += chunk.length;
    if (receivedBytes > uploadBytes) refuseSize(uploadBytes);
    yield chunk;
  }
}

/** RFC 8187, which allows fewer characters than `encodeURIComponent` leaves. */
const attachment = (name: string): string =>
  `attachment; filename*=UTF-8''${encodeURIComponent(name).replace(/['()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`)}`;

function answerError(thrown: Error, context: Context): Response {
  const refused = thrown instanceof HTTPException;
  const error = toErrorData(thrown);
  if (refused) error.kind = 'input';
  const status = refused ? thrown.status : STATUSES[error.kind];
  return context.req.path.startsWith('/api/')
    ? context.json({ ok: false, error } satisfies Reply, status)
    : context.text(`${error.message}\n`, status);
}

export function createApp(lab: Lab, token: string, servePage: PageServer): Hono {
  const app = new Hono();
  app.onError(answerError);
  app.use(secureHeaders({ strictTransportSecurity: false, xFrameOptions: 'DENY' }));
  app.use(async (context, next) => {
    await next();
    context.header('Cache-Control', 'no-store');
  });
  app.use(sameOriginOnly, tokenRequired(token));

  // The lab's own refusals are answers like any other, and come with status 200.
  app.post(
    `${ROUTES.call}/:method`,
    bodyLimit({ maxSize: BODY_LIMITS.callBytes, onError: () => refuseSize(BODY_LIMITS.callBytes) }),
    async (context) => {
      const reply = await lab.dispatch(context.req.param('method'), await readRequest(context));
      return Response.json(reply);
    },
  );

  app.get(ROUTES.events, (context) =>
    streamSSE(context, async (stream) => {
      const unsubscribe = lab.subscribe((event) => void stream.writeSSE({ data: JSON.stringify(event) }));
      const aborted = new Promise<void>((resolve) => stream.onAbort(resolve));
      await stream.write(': open\n\n');
      await aborted;
      unsubscribe();
    }),
  );

  app.post(ROUTES.files, async (context) => {
    const name = context.req.query('name');
    if (!name) throw new HTTPException(400, { message: 'Name the file with ?name=NAME.' });
    const value = await lab.files.receive(name, readUpload(context));
    return context.json({ ok: true, value } satisfies Reply);
  });

  app.get(`${ROUTES.files}/:id`, async (context) => {
    const { name, mediaType, bytes } = await lab.files.download(context.req.param('id'));
    return new Response(bytes as Uint8Array<ArrayBuffer>, {
      headers: {
        'Content-Type': mediaType,
        'Content-Disposition': attachment(name),
        'Content-Security-Policy': "default-src 'none'; sandbox",
      },
    });
  });

  app.get('*', ({ req }) => servePage(req.path));
  return app;
}
