/** The built window, as both the server and the desktop serve it. */
import { randomBytes } from 'node:crypto';
import { readdir, readFile } from 'node:fs/promises';
import { join, relative, sep } from 'node:path';
import { getMimeType } from 'hono/utils/mime';
import { contentPolicy, NONCE_PLACEHOLDER } from './content-policy';

export const RENDERER_FOLDER = join(import.meta.dirname, '../renderer');

export type PageServer = (pathname: string) => Promise<Response>;

/** A request only ever picks from the files listed here: it never becomes part of a path. */
async function listFiles(folder: string): Promise<Map<string, string>> {
  const entries = await readdir(folder, { recursive: true, withFileTypes: true });
  const paths = entries.filter((entry) => entry.isFile()).map((entry) => join(entry.parentPath, entry.name));
  return new Map(paths.map((path) => [`/${relative(folder, path).replaceAll(sep, '/')}`, path]));
}

export async function createPageServer(folder = RENDERER_FOLDER): Promise<PageServer> {
  const files = await listFiles(folder);
  return async (pathname) => {
    const path = files.get(pathname === '/' ? '/index.html' : pathname);
    if (path === undefined) return new Response('Not found.\n', { status: 404 });
    const nonce = randomBytes(16).toString('base64');
    const bytes = await readFile(path);
    const body = path.endsWith('.html') ? bytes.toString().replaceAll(NONCE_PLACEHOLDER, nonce) : bytes;
    return new Response(body, {
      headers: {
        'Content-Type': getMimeType(path) ?? 'application/octet-stream',
        'Content-Security-Policy': contentPolicy(nonce),
      },
    });
  };
}
