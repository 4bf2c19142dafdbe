/** Electron's npm package holds no binary, and would download one on first use with no limit on the wait. */
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { downloadElectron } from './download-electron';
import { binaryIn } from './electron-binary';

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

/** How long to bear with a download that brings nothing, or with one attempt to print. */
export function patienceMs(): number {
  const seconds = Number(process.env.VMOLAB_ELECTRON_WAIT_SECONDS);
  // A timer that is set for weeks overflows, and fires at once.
  return 1000 * (seconds > 0 ? Math.min(seconds, 86_400) : 60);
}

const ifPresent = (path: string): string | undefined => (existsSync(path) ? path : undefined);

/** The installer writes `path.txt` last: without it, what has been unpacked may be only a part. */
function installedBinary(packageFolder: string): string | undefined {
  const pathFile = ifPresent(join(packageFolder, 'path.txt'));
  const name = pathFile && readFileSync(pathFile, 'utf8');
  return name ? ifPresent(join(packageFolder, 'dist', name)) : undefined;
}

/** The path of Electron's binary, downloaded if need be; undefined, after `onFailure`, if it cannot be had. */
export async function findElectron(
  onDownload: () => void,
  onFailure?: (cause: string) => void,
  packageFolder: string = dirname(createRequire(import.meta.url).resolve('electron/package.json')),
): Promise<string | undefined> {
  const orFail = (binary: string | undefined, cause: string): string | undefined => {
    if (!binary) onFailure?.(cause);
    return binary;
  };
  const { ELECTRON_OVERRIDE_DIST_PATH, ELECTRON_SKIP_BINARY_DOWNLOAD } = process.env;
  if (ELECTRON_OVERRIDE_DIST_PATH) {
    const binary = binaryIn(ELECTRON_OVERRIDE_DIST_PATH);
    return orFail(ifPresent(binary), 'ELECTRON_OVERRIDE_DIST_PATH names a folder without it');
  }
  const installed = installedBinary(packageFolder);
  if (installed || ELECTRON_SKIP_BINARY_DOWNLOAD)
    return orFail(installed, 'ELECTRON_SKIP_BINARY_DOWNLOAD forbids the download');
  try {
    await downloadElectron(packageFolder, patienceMs(), onDownload);
  } catch (error) {
    return orFail(undefined, `the download failed: ${(error as Error).message}`);
  }
  return orFail(installedBinary(packageFolder), 'the installer left no binary');
}
