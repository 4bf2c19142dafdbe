/** Lays the app out as Debian installs it, and has dpkg-deb pack that. */
import { chmodSync, cpSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { LICENCES_FILE } from './licences.ts';
import { DIST_FOLDER, ICON_PNG, manifest, PROJECT_FOLDER, PUBLISHER, resource, runTool } from './project.ts';

const { name } = manifest;

/** What Electron links to or calls. */
const DEPENDS = [
  'libgtk-3-0',
  'libnotify4',
  'libnss3',
  'xdg-utils',
  'libatspi2.0-0',
  'libdrm2',
  'libgbm1',
  'libxcb-dri3-0',
  'libsecret-1-0',
  'kde-cli-tools | kde-runtime | trash-cli | libglib2.0-bin | gvfs',
  'libasound2t64 | libasound2',
];

function layOut(appFolder: string, root: string): void {
  const installed = join(root, 'usr/lib', name);
  cpSync(appFolder, installed, { recursive: true, verbatimSymlinks: true });
  // Setuid root, it is the sandbox where user namespaces are restricted.
  chmodSync(join(installed, 'chrome-sandbox'), 0o4755);
  mkdirSync(join(root, 'usr/bin'));
  symlinkSync(`../lib/${name}/bin/vmolab`, join(root, 'usr/bin/vmolab'));

  const shared = {
    [`applications/${name}.desktop`]: resource('vmolab.desktop'),
    [`doc/${name}/copyright`]: join(appFolder, LICENCES_FILE),
    [`icons/hicolor/256x256/apps/${name}.png`]: ICON_PNG,
    [`icons/hicolor/scalable/apps/${name}.svg`]: join(PROJECT_FOLDER, 'renderer/public/icon.svg'),
  };
  for (const [path, source] of Object.entries(shared)) {
    const copy = join(root, 'usr/share', path);
    cpSync(source, copy);
    // A copy keeps the mode that it has in the checkout, which may be private.
    chmodSync(copy, 0o644);
  }
}

function controlFile(root: string): string {
  const fields = {
    Package: name,
    // Debian sorts a tilde, not a hyphen, before the release.
    Version: manifest.version.replace('-', '~'),
    Section: 'devel',
    Priority: 'optional',
    Architecture: runTool('dpkg', ['--print-architecture']).trim(),
    Depends: DEPENDS.join(', '),
    Recommends: 'libasound2t64 | libasound2 | pulseaudio',
    Suggests: 'gnome-keyring, lsb-release',
    'Installed-Size': parseInt(runTool('du', ['-sk', '--apparent-size', root])),
    Maintainer: PUBLISHER,
    Description: `${manifest.description}\n The desktop app and the vmolab command, which share their saved runs.`,
  };
  return Object.entries(fields)
    .map(([field, value]) => `${field}: ${value}\n`)
    .join('');
}

/** `root` is a folder to work in, which stands for `/`. */
export function buildDeb(appFolder: string, root: string): void {
  layOut(appFolder, root);
  const control = controlFile(root);
  mkdirSync(join(root, 'DEBIAN'));
  writeFileSync(join(root, 'DEBIAN/control'), control);
  // Ubuntu's default is zstd, which an older Debian cannot unpack.
  runTool('dpkg-deb', ['-Zxz', '--root-owner-group', '--build', root, DIST_FOLDER]);
}
