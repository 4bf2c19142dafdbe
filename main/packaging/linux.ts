/** A portable archive and a .deb. */
import { renameSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { buildDeb } from './deb.ts';
import { DIST_FOLDER, PACKAGE_STEM, runTool } from './project.ts';

export function packageForLinux(appFolder: string): void {
  const parent = dirname(appFolder);
  const folder = join(parent, PACKAGE_STEM);
  renameSync(appFolder, folder);
  const archive = join(DIST_FOLDER, `${PACKAGE_STEM}.tar.gz`);
  runTool('tar', ['--owner=0', '--group=0', '-czf', archive, '-C', parent, PACKAGE_STEM]);
  buildDeb(folder, join(parent, 'deb'));
}
