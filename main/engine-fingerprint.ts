/** Runs at build time, so that a package carries the fingerprint of the source that it was built from. */
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** All that lies between an experiment's text, with its inputs, and a trial's result. */
export const DECIDING_FOLDERS = [
  'engine/input',
  'engine/sim',
  'engine/kernel',
  'engine/filesystem',
  'engine/workload',
  'engine/experiment',
  'main/import/captures',
  'main/import/text',
  'main/import/traces',
];

/** As in `engine/version.ts`, which a config file that Node loads natively cannot import. */
const FINGERPRINT_DIGITS = 12;

const NOT_SOURCE = /^\.|^(testing|fixtures)$|\.test\.ts$/;

function sourcesIn(root: string, folder: string): string[] {
  return readdirSync(join(root, folder), { withFileTypes: true })
    .filter(({ name }) => !NOT_SOURCE.test(name))
    .flatMap((entry) => {
      const path = `${folder}/${entry.name}`;
      if (entry.isDirectory()) return sourcesIn(root, path);
      return path.endsWith('.ts') ? [path] : [];
    });
}

/** The same wherever the checkout is, and whatever its line endings. */
export function fingerprintOf(root: string): string {
  const hash = createHash('sha256');
  for (const path of DECIDING_FOLDERS.flatMap((folder) => sourcesIn(root, folder)).sort()) {
    const text = readFileSync(join(root, path), 'utf8');
    hash.update(`${path}\0${text.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n')}\0`);
  }
  return hash.digest('hex').slice(0, FINGERPRINT_DIGITS);
}

/** For Vite's `define`. */
export const fingerprintDefinition = (root: string): Record<string, string> => ({
  BUILT_ENGINE_FINGERPRINT: JSON.stringify(fingerprintOf(root)),
});
