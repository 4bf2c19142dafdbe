/** A zip of the app bundle. */
import { join } from 'node:path';
import type { Options } from '@electron/packager';
import { DIST_FOLDER, manifest, PACKAGE_STEM, runTool } from './project.ts';

export const MAC_BUNDLE = `${manifest.productName}.app`;

/** The packager ignores these on other systems. */
export const MAC_OPTIONS: Partial<Options> = {
  appBundleId: 'app.vmolab',
  appCategoryType: 'public.app-category.developer-tools',
  extendInfo: {
    CFBundleDocumentTypes: [
      {
        CFBundleTypeName: 'Runs, experiments and captures',
        CFBundleTypeRole: 'Viewer',
        // Offered under Open With, and never made the default.
        LSHandlerRank: 'Alternate',
        CFBundleTypeExtensions: ['json', 'yaml', 'yml', 'zip'],
      },
    ],
  },
};

/** Unlike `zip`, `ditto` keeps all that the signature covers. */
export function packageForMac(appFolder: string): void {
  const zip = join(DIST_FOLDER, `${PACKAGE_STEM}.zip`);
  runTool('ditto', ['-c', '-k', '--sequesterRsrc', '--keepParent', join(appFolder, MAC_BUNDLE), zip]);
}
