// better-sqlite3 ships prebuilt, and says so with `"gypfile": false`. When npm installs from a lock file it looks for
// that key there, and without it calls for Python and make. Yet it drops the key each time it writes the lock file,
// so this puts it back: after `npm install` (through prepare.mjs), and after any change to the dependencies.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';

const LOCK = 'package-lock.json';

if (existsSync(LOCK)) {
  const text = readFileSync(LOCK, 'utf8');
  const lock = JSON.parse(text);
  const sqlite = lock.packages?.['node_modules/better-sqlite3'];
  if (sqlite && sqlite.gypfile !== false) {
    sqlite.gypfile = false;
    const newline = text.includes('\r\n') ? '\r\n' : '\n';
    writeFileSync(LOCK, `${JSON.stringify(lock, null, 2)}\n`.replaceAll('\n', newline));
  }
}
