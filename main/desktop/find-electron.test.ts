import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { findElectron } from './find-electron';

const MODULES = join(import.meta.dirname, '../../node_modules');
const UNPACK = `
  fs.mkdirSync('dist', { recursive: true });
  fs.writeFileSync('dist/electron', 'whole');
  fs.writeFileSync('path.txt', 'electron');`;

let folder;
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'vmolab-installer-'));
  for (const name of Object.keys(process.env)) if (/electron|proxy/i.test(name)) vi.stubEnv(name, undefined);
});
afterEach(() => {
  vi.unstubAllEnvs();
  rmSync(folder, { recursive: true, force: true });
});

async function find() {
  const found = { announcements: 0, cause: undefined, binary: undefined };
  found.binary = await findElectron(
    () => found.announcements++,
    (cause) => (found.cause = cause),
    folder,
  );
  return found;
}

describe('with a stand-in installer', () => {
  function findWith(script) {
    writeFileSync(
      join(folder, 'install.js'),
      `const fs = require('fs'); process.chdir(__dirname); ${script}`,
    );
    return find();
  }

  it('waits for a first byte that is slow to come, and says so at a terminal', async () => {
    const { isTTY } = process.stderr;
    process.stderr.isTTY = true;
    onTestFinished(() => void (process.stderr.isTTY = isTTY));
    expect(await findWith(`setTimeout(() => { ${UNPACK} }, 6500)`)).toEqual({
      binary: join(folder, 'dist/electron'),
      announcements: 1,
    });
  });

  it('gives up on one that brings nothing', async () => {
    vi.stubEnv('VMOLAB_ELECTRON_WAIT_SECONDS', '0.5');
    expect((await findWith('setInterval(() => {}, 1000)')).cause).toBe(
      'the download failed: nothing arrived for 0.5 s',
    );
  });

  it.each([
    ['throw new Error("checksum mismatch")', 'the download failed: checksum mismatch'],
    ['console.error("disk full"); process.exit(1)', 'the download failed: disk full'],
    ['process.exit(3)', 'the download failed: the installer ended with 3'],
    ['', 'the installer left no binary'],
  ])('says why there is no binary after: %s', async (script, cause) => {
    expect(await findWith(script)).toMatchObject({ binary: undefined, cause });
  });

  it('replaces a half-unpacked folder, and then leaves it alone', async () => {
    mkdirSync(join(folder, 'dist'));
    for (const name of ['electron', 'stray']) writeFileSync(join(folder, 'dist', name), 'half');
    const { binary } = await findWith(UNPACK);
    expect(readFileSync(binary, 'utf8')).toBe('whole');
    expect(existsSync(join(folder, 'dist/stray'))).toBe(false);
    expect((await findWith('process.exit(1)')).binary).toBe(binary);
  });
});

describe("with Electron's own installer", () => {
  async function listen(server) {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void server.close());
    return `127.0.0.1:${server.address().port}`;
  }

  beforeEach(() => {
    for (const name of ['install.js', 'package.json', 'checksums.json'])
      cpSync(join(MODULES, 'electron', name), join(folder, name));
    vi.stubEnv('NODE_PATH', MODULES);
    vi.stubEnv('electron_config_cache', join(folder, 'cache'));
  });

  it('names the fault of the network', async () => {
    const mirror = await listen(createServer((request) => request.socket.destroy()));
    vi.stubEnv('ELECTRON_MIRROR', `http://${mirror}/`);
    expect((await find()).cause).toBe('the download failed: other side closed');
  });

  it.each(['HTTPS_PROXY', 'npm_config_https_proxy'])('goes through %s', async (variable) => {
    const tunnels = [];
    const proxy = createServer().on('connect', ({ url }, socket) => {
      tunnels.push(url);
      socket.end('HTTP/1.1 403 Forbidden\r\n\r\n');
    });
    const mirror = await listen(createServer());
    vi.stubEnv('ELECTRON_MIRROR', `https://${mirror}/`);
    vi.stubEnv(variable, `http://${await listen(proxy)}`);
    expect((await find()).cause).toMatch(/Proxy.*403/);
    expect(tunnels).toEqual([mirror]);
  });
});
