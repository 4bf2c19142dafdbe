import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { LabOptions } from './lab-api';

export interface LabPaths {
  database: string;
  userFolder: string;
  shippedFolder: string;
  worker: string;
}

function dataFolder(): string {
  const { APPDATA, XDG_DATA_HOME } = process.env;
  if (process.platform === 'win32') return APPDATA || join(homedir(), 'AppData', 'Roaming');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support');
  return XDG_DATA_HOME || join(homedir(), '.local', 'share');
}

function packageRoot(folder: string): string {
  const isRoot = existsSync(join(folder, 'package.json')) || dirname(folder) === folder;
  return isRoot ? folder : packageRoot(dirname(folder));
}

export function labPaths(options: LabOptions): LabPaths {
  const here = dirname(fileURLToPath(import.meta.url));
  const database = resolve(
    options.databasePath || process.env.VMOLAB_DB || join(dataFolder(), 'vmolab', 'lab.db'),
  );
  return {
    database,
    userFolder: join(dirname(database), 'experiments'),
    shippedFolder: resolve(options.shippedFolder ?? join(packageRoot(here), 'experiments')),
    worker: resolve(options.workerFile ?? join(here, 'worker.js')),
  };
}
