/**
 * A packaged app's entry. Its Electron ignores a script on the command line, so this looks for the one that `vmolab`
 * may name. The import is awaited, so that it runs before Electron is ready.
 */
import { join } from 'node:path';

const printing = process.argv.includes(join(import.meta.dirname, 'printer.js'));
await (printing ? import('./printer') : import('./index'));
