/** The names and places that every package shares. */
import { execFileSync, type ExecFileSyncOptions } from 'node:child_process';
import { join } from 'node:path';
import manifest from '../../package.json' with { type: 'json' };

export { manifest };

export const PROJECT_FOLDER = join(import.meta.dirname, '../..');
export const DIST_FOLDER = join(PROJECT_FOLDER, 'dist');

/** Electron's binary, which opens the window. The name `vmolab` is the command's, in bin/. */
export const EXECUTABLE = 'vmo-lab';

export const PACKAGE_STEM = `${manifest.name}-${manifest.version}-${process.platform}-${process.arch}`;
export const PUBLISHER = `${manifest.productName} maintainers`;
export const ICON_PNG = join(PROJECT_FOLDER, 'main/desktop/icon.png');

export const resource = (name: string): string => join(import.meta.dirname, 'resources', name);

/** Runs a program, and answers with what it printed. */
export function runTool(program: string, args: string[], options: ExecFileSyncOptions = {}): string {
  try {
    return execFileSync(program, args, { maxBuffer: Infinity, ...options }).toString();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
    throw new Error(`Packaging needs ${program}: see docs/installing.md.`, { cause: error });
  }
}
