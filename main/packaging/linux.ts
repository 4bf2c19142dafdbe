/** A portable archive and a .deb. */
import { copyFileSync, renameSync } from 'node:fs';
import { dirname, join } from 'node:path';
import createDeb from 'electron-installer-debian';
import { LICENCES_FILE } from './licences.ts';
import {
  DIST_FOLDER,
  ICON_PNG,
  PACKAGE_STEM,
  PROJECT_FOLDER,
  PUBLISHER,
  resource,
  runTool,
} from './project.ts';

export async function packageForLinux(appFolder: string): Promise<void> {
  const parent = dirname(appFolder);
  const folder = join(parent, PACKAGE_STEM);
  renameSync(appFolder, folder);
  const archive = join(DIST_FOLDER, `${PACKAGE_STEM}.tar.gz`);
  runTool('tar', ['--owner=0', '--group=0', '-czf', archive, '-C', parent, PACKAGE_STEM]);

  // The installer makes this the package's copyright file.
  copyFileSync(join(folder, LICENCES_FILE), join(folder, 'LICENSE'));
  // It also makes chrome-sandbox setuid root, which is the sandbox where user namespaces are restricted.
  await createDeb({
    src: folder,
    dest: DIST_FOLDER,
    arch: runTool('dpkg', ['--print-architecture']).trim(),
    bin: 'bin/vmolab',
    section: 'devel',
    maintainer: PUBLISHER,
    productDescription: 'The desktop app and the vmolab command, which share their saved runs.',
    // Electron links to it, though the installer would only recommend it.
    depends: ['libasound2t64 | libasound2'],
    desktopTemplate: resource('vmolab.desktop'),
    icon: { '256x256': ICON_PNG, scalable: join(PROJECT_FOLDER, 'renderer/public/icon.svg') },
  });
}
