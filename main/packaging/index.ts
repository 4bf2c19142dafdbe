/** `npm run package`: the installable app for this system, in dist/. Node runs these files unbuilt. */
import { mkdirSync, mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { assembleApp } from './assemble.ts';
import { packageForLinux } from './linux.ts';
import { packageForMac } from './mac.ts';
import { DIST_FOLDER } from './project.ts';
import { packageForWindows } from './windows.ts';

const PACKAGERS: Partial<Record<NodeJS.Platform, (appFolder: string) => void>> = {
  linux: packageForLinux,
  darwin: packageForMac,
  win32: packageForWindows,
};

const packageApp = PACKAGERS[process.platform];
if (!packageApp) throw new Error(`There is no package for ${process.platform}.`);

// What is installed must be readable by every user, whatever the builder's own habit.
process.umask(0o022);
rmSync(DIST_FOLDER, { recursive: true, force: true });
mkdirSync(DIST_FOLDER);
const scratch = mkdtempSync(join(tmpdir(), 'vmolab-package-'));
try {
  packageApp(await assembleApp(scratch));
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
for (const name of readdirSync(DIST_FOLDER))
  console.log(`dist/${name}: ${Math.round(statSync(join(DIST_FOLDER, name)).size / 2 ** 20)} MiB`);
