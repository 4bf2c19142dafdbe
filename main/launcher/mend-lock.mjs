// Puts the lock file in one form, whichever npm wrote it, so that an install leaves a checkout clean. It runs after
// `npm install` (through prepare.mjs), and after any change to the dependencies.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';

const LOCK = 'package-lock.json';

if (existsSync(LOCK)) {
  const text = readFileSync(LOCK, 'utf8');
  const lock = JSON.parse(text);
  const packages = lock.packages ?? {};

  // better-sqlite3 ships prebuilt, and says so with this key. When npm installs from a lock file it looks for the key
  // there, and without it calls for Python and make. Yet it drops the key each time it writes the lock file.
  const sqlite = packages['node_modules/better-sqlite3'];
  if (sqlite) sqlite.gypfile = false;

  // npm 11 writes this key and npm 10 drops it. Without it, Linux gets the builds for both glibc and musl, and each
  // library loads the one that fits.
  for (const entry of Object.values(packages)) delete entry.libc;

  const newline = text.includes('\r\n') ? '\r\n' : '\n';
  const mended = `${JSON.stringify(lock, null, 2)}\n`.replaceAll('\n', newline);
  if (mended !== text) writeFileSync(LOCK, mended);
}
