import { join } from 'node:path';

const BINARY_NAMES: Partial<Record<NodeJS.Platform, string>> = {
  darwin: 'Electron.app/Contents/MacOS/Electron',
  win32: 'electron.exe',
};

/** Where the binary is in an unpacked Electron. */
export const binaryIn = (folder: string): string =>
  join(folder, BINARY_NAMES[process.platform] ?? 'electron');
