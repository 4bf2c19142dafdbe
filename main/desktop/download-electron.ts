/** Runs Electron's own installer, and watches what it writes to tell a slow download from a dead one. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** A download that fails at once is not worth announcing; but someone at a terminal should not wait longer. */
const QUIET_MS = 5000;

/** Loaded into the installer, which reports every fault of the network as "fetch failed", without its cause. */
const REVEAL_CAUSES = `
const { fetch } = globalThis;
globalThis.fetch = (...request) =>
  fetch(...request).catch((error) => {
    while (error.cause instanceof Error) error = error.cause;
    throw new Error(error.message || error.code);
  });`;

/** The installer heeds the usual proxy variables only when told to. npm's own setting stands in for them. */
function proxyEnvironment(): NodeJS.ProcessEnv {
  const { env } = process;
  const proxy =
    env.https_proxy ||
    env.HTTPS_PROXY ||
    env.http_proxy ||
    env.HTTP_PROXY ||
    env.npm_config_https_proxy ||
    env.npm_config_proxy;
  return proxy ? { ELECTRON_GET_USE_PROXY: 'true', HTTPS_PROXY: proxy } : {};
}

function bytesUnder(folder: string): number {
  try {
    const entries = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) =>
      entry.isFile(),
    );
    return entries.reduce((sum, entry) => sum + statSync(join(entry.parentPath, entry.name)).size, 0);
  } catch {
    // The installer has yet to make the folder, or has just moved its file away.
    return 0;
  }
}

function causeIn(log: string): string | undefined {
  const lines = log.split(/\r?\n/).filter((line) => line.trim() && !/^\s+at /.test(line));
  const errorName = /^\w*Error( \[\w+\])?: /;
  return (lines.find((line) => errorName.test(line)) ?? lines.at(-1))?.replace(errorName, '');
}

/** Rejects with the reason if the installer fails, or writes nothing for `stallMs`. */
export async function downloadElectron(
  packageFolder: string,
  stallMs: number,
  onBegin: () => void,
): Promise<void> {
  const dist = join(packageFolder, 'dist');
  for (const remnant of [join(packageFolder, 'path.txt'), dist])
    rmSync(remnant, { recursive: true, force: true });
  const scratch = mkdtempSync(join(tmpdir(), 'vmolab-electron-'));
  const installer = spawn(
    process.execPath,
    [`--import=data:text/javascript,${encodeURIComponent(REVEAL_CAUSES)}`, join(packageFolder, 'install.js')],
    {
      stdio: ['ignore', 'ignore', 'pipe'],
      env: { ...process.env, ...proxyEnvironment(), TMPDIR: scratch, TEMP: scratch, TMP: scratch },
    },
  );
  let log = '';
  installer.stderr.on('data', (chunk) => (log += chunk));

  let seenBytes = 0;
  let announced = false;
  let lastChangeMs = Date.now();
  const watch = setInterval(() => {
    const bytes = bytesUnder(scratch) + bytesUnder(dist);
    if (bytes !== seenBytes) [seenBytes, lastChangeMs] = [bytes, Date.now()];
    const idleMs = Date.now() - lastChangeMs;
    if (!announced && (bytes > 0 || (process.stderr.isTTY && idleMs > QUIET_MS))) {
      announced = true;
      onBegin();
    }
    if (idleMs > stallMs) installer.kill('SIGKILL');
  }, 250);
  try {
    const [status, signal] = await once(installer, 'close');
    if (status === 0) return;
    if (installer.killed) throw new Error(`nothing arrived for ${stallMs / 1000} s`);
    throw new Error(causeIn(log) ?? `the installer ended with ${signal ?? status}`);
  } finally {
    clearInterval(watch);
    rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  }
}
