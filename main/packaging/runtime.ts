/** Which Electron is packaged: the project's, which the packager downloads, or ELECTRON_OVERRIDE_DIST_PATH's. */
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import electron from 'electron/package.json' with { type: 'json' };
import { binaryIn } from '../desktop/electron-binary.ts';
import { runTool } from './project.ts';

export interface Runtime {
  electronVersion: string;
  /** Where the packager finds Electron's zip, instead of downloading it. */
  electronZipDir?: string;
  /** An Electron too old for SQLite's prebuilt binary brings its own. */
  sqliteBinary?: string;
}

const SQLITE_BINARY = 'better_sqlite3.node';

export function chooseRuntime(scratch: string): Runtime {
  const override = process.env.ELECTRON_OVERRIDE_DIST_PATH;
  if (!override) return { electronVersion: electron.version };
  const electronVersion = runTool(resolve(binaryIn(override)), ['--print', 'process.versions.electron'], {
    env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' },
  }).trim();
  const zip = join(scratch, `electron-v${electronVersion}-${process.platform}-${process.arch}.zip`);
  runTool('zip', ['-0qry', zip, '.', '-x', 'resources/app/*', SQLITE_BINARY], { cwd: override });
  const sqlite = join(override, SQLITE_BINARY);
  return { electronVersion, electronZipDir: scratch, sqliteBinary: existsSync(sqlite) ? sqlite : undefined };
}
