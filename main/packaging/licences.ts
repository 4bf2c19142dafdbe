/** The licence of every library and typeface in the app, whether the build bundled it or it is shipped whole. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { queryLibraries, type Library } from './libraries.ts';
import { manifest, PROJECT_FOLDER } from './project.ts';

export const LICENCES_FILE = 'THIRD-PARTY-LICENSES.txt';

/** As Vite's `build.license` writes it. */
interface Licence {
  name: string;
  version: string;
  identifier?: string;
  text?: string;
}

const bundledLicences = (part: string): Licence[] =>
  JSON.parse(readFileSync(join(PROJECT_FOLDER, 'out', part, 'licenses.json'), 'utf8'));

interface Component {
  type: string;
  name: string;
  licenses?: { expression?: string; license?: { id?: string; name?: string } }[];
}

/** A native module may come with a CycloneDX list of what is compiled into it. */
function compiledIn(folder: string): string[] {
  const list = join(folder, 'sbom.cdx.json');
  if (!existsSync(list)) return [];
  const components: Component[] = JSON.parse(readFileSync(list, 'utf8')).components;
  const lines = components
    .filter(({ type }) => type !== 'file')
    .map(({ name, licenses = [] }) => {
      const names = licenses.map(({ expression, license }) => expression ?? license?.id ?? license?.name);
      return `  ${name}: ${names.join(', ') || 'not stated'}`;
    });
  return [['Compiled into it, each under the licence named:', ...new Set(lines)].join('\n')];
}

function licenceOf({ name, version, license, location }: Library): Licence {
  const folder = join(PROJECT_FOLDER, location);
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|copying|notice)/i.test(file))
    .map((file) => readFileSync(join(folder, file), 'utf8').trim());
  return { name, version, identifier: license, text: [...texts, ...compiledIn(folder)].join('\n\n') };
}

function describe({ name, version, identifier, text }: Licence): string {
  if (!identifier && !text) throw new Error(`${name} states no licence, so it cannot be shipped.`);
  const heading = `${name} ${version}${identifier ? ` (${identifier})` : ''}`;
  return `${heading}\n\n${text || 'Its package names this licence, and holds no text of it.'}`;
}

export function thirdPartyLicences(libraries: Library[]): string {
  // A font that the build turns into a constant leaves no module behind, so Vite does not list it.
  const fonts = queryLibraries('[name^="@fontsource"]');
  const licences = [
    ...['main', 'preload', 'renderer'].flatMap(bundledLicences),
    ...[...libraries, ...fonts].map(licenceOf),
  ];
  const distinct = new Map(licences.map((licence) => [`${licence.name} ${licence.version}`, licence]));
  const preface =
    `${manifest.productName} contains the software and typefaces below. It runs on Electron and Chromium, whose\n` +
    'licences are installed with the app as LICENSE.electron.txt and LICENSES.chromium.html.';
  const sections = [...distinct.values()].map(describe).sort();
  return `${[preface, ...sections].join(`\n\n${'-'.repeat(79)}\n`)}\n`;
}
