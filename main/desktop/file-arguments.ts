import { resolve } from 'node:path';

/**
 * The files among Electron's arguments, as absolute paths. The rest are the binary, Chromium's switches and, unless
 * the app is packaged, its own folder.
 */
export function fileArguments(argv: string[], appFolder: string): string[] {
  return argv
    .slice(1)
    .filter((word) => word !== '' && !word.startsWith('-'))
    .map((word) => resolve(word))
    .filter((path) => path !== resolve(appFolder));
}
