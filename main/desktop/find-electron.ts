/** Electron's npm package holds no binary, and would download one on first use with no limit on the wait. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

/** A download that brings nothing for this long is given up. */
const STALL_MS = 5000;
/** Once it has begun, unpacking and a poor connection both deserve more patience. */
const LATER_STALL_MS = 60_000;

export const hasDisplay = (): boolean =>
  ['darwin', 'win32'].includes(process.platform) ||
  Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

/** Chromium refuses to start as root unless its operating-system sandbox is off. */
export const rootFlags = (): string[] => (process.getuid?.() === 0 ? ['--no-sandbox'] : []);

/** Set inside some editors' terminals, the variable would turn Electron into plain Node. */
export const electronEnvironment = (): NodeJS.ProcessEnv => ({
  ...process.env,
  ELECTRON_RUN_AS_NODE: undefined,
});

function installedBinary(packageFolder: string): string | undefined {
  const pathFile = join(packageFolder, 'path.txt');
  const name = existsSync(pathFile) ? readFileSync(pathFile, 'utf8') : 'electron';
  const binary = join(process.env.ELECTRON_OVERRIDE_DIST_PATH || join(packageFolder, 'dist'), name);
  return existsSync(binary) ? binary : undefined;
}

function bytesUnder(folder: string): number {
  try {
    const entries = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) =>
      entry.isFile(),
    );
    return entries.reduce((sum, entry) => sum + statSync(join(entry.parentPath, entry.name)).size, 0);
  } catch {
    // The installer has just moved its file away.
    return 0;
  }
}

/** Runs Electron's own installer, and watches its temporary folder to tell a slow download from a dead one. */
async function download(packageFolder: string, onBegin: () => void): Promise<void> {
  const scratch = mkdtempSync(join(tmpdir(), 'vmolab-electron-'));
  const installer = spawn(process.execPath, [join(packageFolder, 'install.js')], {
    stdio: 'ignore',
    env: { ...process.env, TMPDIR: scratch, TEMP: scratch, TMP: scratch },
  });
  let seenBytes = 0;
  let begun = false;
  let deadlineMs = Date.now() + STALL_MS;
  const watch = setInterval(() => {
    const bytes = bytesUnder(scratch);
    if (bytes !== seenBytes) {
      if (!begun) onBegin();
      [begun, seenBytes, deadlineMs] = [true, bytes, Date.now() + LATER_STALL_MS];
    } else if (Date.now() > deadlineMs) {
      installer.kill('SIGKILL');
    }
  }, 250);
  try {
    await once(installer, 'exit');
  } finally {
    clearInterval(watch);
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** The path of Electron's binary, downloaded if need be; undefined if it cannot be had. */
export async function findElectron(onDownload: () => void): Promise<string | undefined> {
  const packageFolder = dirname(createRequire(import.meta.url).resolve('electron/package.json'));
  const { ELECTRON_OVERRIDE_DIST_PATH, ELECTRON_SKIP_BINARY_DOWNLOAD } = process.env;
  if (!installedBinary(packageFolder) && !ELECTRON_OVERRIDE_DIST_PATH && !ELECTRON_SKIP_BINARY_DOWNLOAD) {
    await download(packageFolder, onDownload);
  }
  return installedBinary(packageFolder);
}
