/** An installer, made by Inno Setup. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { DIST_FOLDER, manifest, PACKAGE_STEM, PUBLISHER, resource, runTool } from './project.ts';

/** Inno Setup does not put its compiler on the path. */
function findCompiler(): string {
  const usual = join(process.env['ProgramFiles(x86)'] ?? '', 'Inno Setup 6', 'ISCC.exe');
  return existsSync(usual) ? usual : 'ISCC.exe';
}

export function packageForWindows(appFolder: string): void {
  const definitions = {
    AppFolder: appFolder,
    Version: manifest.version,
    Publisher: PUBLISHER,
    Architecture: process.arch === 'arm64' ? 'arm64' : 'x64compatible',
  };
  runTool(findCompiler(), [
    '/Q',
    `/O${DIST_FOLDER}`,
    `/F${PACKAGE_STEM}-setup`,
    ...Object.entries(definitions).map(([name, value]) => `/D${name}=${value}`),
    resource('installer.iss'),
  ]);
}
