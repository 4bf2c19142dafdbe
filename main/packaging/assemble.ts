/** Joins Electron, the app, the `vmolab` command and the licences in one folder, which each system then wraps. */
import { chmodSync, cpSync, existsSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { packager } from '@electron/packager';
import { copyAppFiles } from './app-files.ts';
import { setFuses } from './fuses.ts';
import { writeIcons } from './icons.ts';
import { runtimeLibraries } from './libraries.ts';
import { LICENCES_FILE, thirdPartyLicences } from './licences.ts';
import { MAC_BUNDLE, MAC_OPTIONS } from './mac.ts';
import { EXECUTABLE, manifest, PUBLISHER, resource } from './project.ts';
import { chooseRuntime } from './runtime.ts';

const onMac = process.platform === 'darwin';
const onWindows = process.platform === 'win32';

/** The lab speaks only English, and Chromium's translations are a tenth of its size. */
function dropTranslations(appFolder: string): void {
  const locales = join(appFolder, 'locales');
  for (const name of readdirSync(locales)) if (!name.startsWith('en-US')) rmSync(join(locales, name));
}

function addCommand(folder: string): void {
  const name = onWindows ? 'vmolab.cmd' : 'vmolab';
  cpSync(resource(name), join(folder, 'bin', name));
  chmodSync(join(folder, 'bin', name), 0o755);
}

/** Electron's own licence is renamed, so that nobody takes it for the lab's. */
function addLicences(appFolder: string, folder: string, licences: string): void {
  const moves = { LICENSE: 'LICENSE.electron.txt', 'LICENSES.chromium.html': 'LICENSES.chromium.html' };
  for (const [from, to] of Object.entries(moves))
    if (existsSync(join(appFolder, from))) renameSync(join(appFolder, from), join(folder, to));
  writeFileSync(join(folder, LICENCES_FILE), licences);
}

export async function assembleApp(scratch: string): Promise<string> {
  const { sqliteBinary, ...electron } = chooseRuntime(scratch);
  const libraries = runtimeLibraries();
  const source = join(scratch, 'app');
  copyAppFiles(source, libraries, sqliteBinary);
  const [appFolder] = await packager({
    ...electron,
    ...MAC_OPTIONS,
    dir: source,
    out: join(scratch, 'packaged'),
    tmpdir: scratch,
    // macOS shows this name to the user.
    executableName: onMac ? manifest.productName : EXECUTABLE,
    icon: writeIcons(scratch),
    win32metadata: { CompanyName: PUBLISHER, FileDescription: manifest.productName },
    prune: false,
    // To load a native module or open a file inside the archive, Electron would leave a copy in the temporary folder.
    asar: { unpack: '*.{node,dat}', unpackDir: 'experiments' },
    quiet: true,
  });
  // The packager leaves the mode of a temporary folder, which only its owner may enter.
  chmodSync(appFolder, 0o755);
  writeFileSync(join(appFolder, 'version'), electron.electronVersion);
  if (!onMac) dropTranslations(appFolder);

  const extrasFolder = onMac ? join(appFolder, MAC_BUNDLE, 'Contents/Resources') : appFolder;
  addCommand(extrasFolder);
  addLicences(appFolder, extrasFolder, thirdPartyLicences(libraries));
  // Last, since on macOS it also signs the bundle.
  await setFuses(join(appFolder, onMac ? MAC_BUNDLE : onWindows ? `${EXECUTABLE}.exe` : EXECUTABLE));
  return appFolder;
}
