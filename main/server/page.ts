/** The built window, as both the server and the desktop serve it. */
import { randomBytes } from 'node:crypto';
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { getMimeType } from 'hono/utils/mime';
import { contentPolicy, NONCE_PLACEHOLDER } from './content-policy';

export const RENDERER_FOLDER = join(import.meta.dirname, '../renderer');

export type PageServer = (pathname: string) => Promise<Response>;

/**
 * A request only ever picks from the files listed here: it never becomes part of a path.
 * Folders are entered one by one, since `recursive` fails inside a packaged app's archive.
 */
async function listFiles(folder: string, pathname = ''): Promise<[pathname: string, path: string][]> {
  const files: [string, string][] = [];
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    const [address, path] = [`${pathname}/${entry.name}`, join(folder, entry.name)];
    if (entry.isDirectory()) files.push(...(await listFiles(path, address)));
    else if (entry.isFile()) files.push([address, path]);
  }
  return files;
}

export async function createPageServer(folder = RENDERER_FOLDER): Promise<PageServer> {
  const files = new Map(await listFiles(folder));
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
