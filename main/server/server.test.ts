import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, describe, expect, it } from 'vitest';
import { useFolder } from '../cli/testing/folder';
import { createLab } from '../lab';
import { startServer } from '.';
import { BODY_LIMITS } from './app';
import { NONCE_PLACEHOLDER } from './content-policy';

const folder = useFolder();
const rendererFolder = join(folder, 'renderer');
const privateFile = join(folder, 'private.yaml');
mkdirSync(rendererFolder);
writeFileSync(join(rendererFolder, 'index.html'), `<meta nonce="${NONCE_PLACEHOLDER}">`);
writeFileSync(privateFile, 'name: private words');

const lab = createLab({ databasePath: join(folder, 'data/lab.db') });
const server = await startServer(lab, { port: 0, rendererFolder });
const { port, origin, hostname, searchParams } = new URL(server.url);
const token = searchParams.get('token');
afterAll(() => server.close().then(() => lab.close()));

/** Not `fetch`, which would tidy paths and headers. Every request goes to the server above. */
async function send(path, { headers = {}, body = undefined, signed = true } = {}) {
  const all = {
    ...(signed && { authorization: `Bearer ${token}` }),
    'content-type': 'application/json',
    ...headers,
  };
  const outgoing = request({
    host: '127.0.0.1',
    port,
    path,
    method: body === undefined ? 'GET' : 'POST',
    headers: all,
    agent: false,
  });
  const [response] = await once(outgoing.end(body), 'response');
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

const listRuns = (options = {}) => send('/api/call/listRuns', { body: '{}', ...options });
const call = async (method, payload) =>
  JSON.parse((await send(`/api/call/${method}`, { body: JSON.stringify(payload) })).body);

describe('the token', () => {
  it('is new at every start, on loopback', async () => {
    const other = await startServer(lab, { port: 0, rendererFolder });
    await other.close();
    expect(hostname).toBe('127.0.0.1');
    expect(token).toMatch(/^[0-9a-f]{48}$/);
    expect(other.url).not.toContain(token);
  });

  it.each(['/', '/?token=', '/?token=wrong', '/index.html', '/api/events', '/api/files/x'])(
    'is needed for %s',
    async (path) => {
      const { status, body, headers } = await send(path, { signed: false });
      expect([status, headers['set-cookie']]).toEqual([401, undefined]);
      expect(body).toContain('Open the address');
    },
  );

  it('is needed for calls, and must be the right one', async () => {
    expect((await listRuns({ signed: false })).status).toBe(401);
    expect((await listRuns({ headers: { authorization: `Bearer ${'0'.repeat(48)}` } })).status).toBe(401);
  });

  it('moves from the address into a cookie that scripts cannot read', async () => {
    const { status, headers } = await send(`/?token=${token}`, { signed: false });
    const [cookie] = headers['set-cookie'];
    expect([status, headers.location]).toEqual([303, '/']);
    expect(cookie).toMatch(/HttpOnly; SameSite=Lax/);
    const { body } = await listRuns({ signed: false, headers: { cookie: cookie.split(';')[0], origin } });
    expect(JSON.parse(body)).toEqual({ ok: true, value: { total: 0, runs: [] } });
  });
});

describe('with the right token', () => {
  it.each([
    { host: 'lab.invalid' },
    { host: `localhost.invalid:${port}` },
    { origin: 'http://lab.invalid' },
    { origin: 'http://127.0.0.1:1' },
    { origin: 'null' },
    { 'sec-fetch-site': 'same-site' },
  ])('a request with %o is refused', async (headers) => {
    expect((await listRuns({ headers })).status).toBe(403);
  });

  it('a tunnel on another port is served', async () => {
    expect(
      (await listRuns({ headers: { host: 'localhost:9000', origin: 'http://localhost:9000' } })).status,
    ).toBe(200);
  });

  it('the page has a strict policy with a fresh nonce', async () => {
    const [first, second] = [await send('/'), await send('/')];
    const policy = first.headers['content-security-policy'];
    expect(policy).toContain(`'nonce-${/nonce="(.+)"/.exec(first.body)[1]}'`);
    expect(policy).not.toContain('unsafe');
    expect(second.body).not.toBe(first.body);
  });

  it('no path leads to a file outside the window', async () => {
    const paths = [
      '/../private.yaml',
      '/..%2fprivate.yaml',
      '/%2e%2e/private.yaml',
      encodeURI(`/${privateFile}`),
    ];
    for (const path of [...paths, `/api/files/${encodeURIComponent(privateFile)}`]) {
      expect([400, 404], path).toContain((await send(path)).status);
    }
    for (const id of [privateFile, `file:${privateFile}`, 'user:../../private']) {
      expect(await call('readExperiment', { id })).toMatchObject({ ok: false, error: { kind: 'not-found' } });
    }
    expect(await call('importFiles', { files: [privateFile] })).toMatchObject({ ok: false });
    expect(await call('readText', { path: privateFile })).toMatchObject({ ok: false });
  });

  it.each([
    [400, '/api/call/listRuns', { body: '{' }],
    [415, '/api/call/listRuns', { body: '{}', headers: { 'content-type': 'text/plain' } }],
    [413, '/api/call/listRuns', { body: '', headers: { 'content-length': BODY_LIMITS.callBytes + 1 } }],
    [413, '/api/files?name=a.csv', { body: '', headers: { 'content-length': BODY_LIMITS.uploadBytes + 1 } }],
    [400, '/api/files', { body: 'nameless' }],
  ])('a bad body gets %i at %s', async (status, path, options) => {
    const response = await send(path, options);
    expect(response.status).toBe(status);
    expect(JSON.parse(response.body)).toMatchObject({ ok: false, error: { kind: 'input' } });
  });

  it('a file goes up, its event comes back, and an export comes down', async () => {
    const events = await fetch(`${origin}/api/events`, { headers: { authorization: `Bearer ${token}` } });
    const upload = JSON.parse((await send('/api/files?name=mine.yaml', { body: 'name: Größe\n' })).body);
    const opened = await call('openExperiment', { files: [upload.value.id] });
    let received = '';
    for await (const chunk of events.body.pipeThrough(new TextDecoderStream())) {
      if ((received += chunk).includes('data: ')) break;
    }
    expect(received).toContain('data: {"name":"experiments","payload":null}');

    const file = await call('exportExperiment', { text: opened.value.text, fileName: 'größe.yaml' });
    const { body, headers } = await send(`/api/files/${file.value.id}`);
    expect(body).toBe('name: Größe\n');
    expect(headers['content-disposition']).toBe("attachment; filename*=UTF-8''gr%C3%B6%C3%9Fe.yaml");
  });
});

it('says so when the port is taken', async () => {
  await expect(startServer(lab, { port: Number(port), rendererFolder })).rejects.toThrow(
    `port ${port}: it is in use`,
  );
});
