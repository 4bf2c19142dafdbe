/** Chooses what goes into the app: the build, the shipped experiments, and the libraries that the build leaves out. */
import { cpSync, statSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Library } from './libraries.ts';
import { manifest, PROJECT_FOLDER } from './project.ts';

const HOST_BINARY = `${process.platform}-${process.arch}.node`;

/** Code, manifests, native modules, and the text-shaping data that the canvas keeps beside its own on Windows. */
const LOADABLE = /\.([cm]?js|json|node|dat)$/;
const NEVER_LOADED = /^(node_modules|tests?|examples?|benchmarks?|\.github|sbom\.cdx\.json)$/;

function isLoaded(path: string): boolean {
  const name = basename(path);
  if (NEVER_LOADED.test(name)) return false;
  if (statSync(path).isDirectory()) return true;
  return /[\\/]prebuilds[\\/]/.test(path) ? name === HOST_BINARY : LOADABLE.test(name);
}

export function copyAppFiles(folder: string, libraries: Library[], sqliteBinary?: string): void {
  const copy = (path: string, filter?: (source: string) => boolean): void =>
    cpSync(join(PROJECT_FOLDER, path), join(folder, path), { recursive: true, filter });
  for (const part of ['main', 'preload', 'renderer']) copy(`out/${part}`);
  copy('experiments', (path) => !/^findings$|^__snapshots__$|\.ts$/.test(basename(path)));
  for (const { location } of libraries) copy(location, isLoaded);
  if (sqliteBinary) cpSync(sqliteBinary, join(folder, 'node_modules/better-sqlite3/prebuilds', HOST_BINARY));

  const { name, productName, version, description, type } = manifest;
  const entry = { main: 'out/main/packaged.js', desktopName: `${name}.desktop` };
  writeFileSync(
    join(folder, 'package.json'),
    JSON.stringify({ name, productName, version, description, type, ...entry }),
  );
}
