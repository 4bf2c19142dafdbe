/** The experiments in the shipped folder and in the user's. */
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { LabContext } from '../context';
import type { ExperimentOrigin } from '../contract';

/** The one that a newcomer should run first. */
const FIRST_SHIPPED = 'shipped:loses-ties-wins';

export interface ExperimentFile {
  id: string;
  origin: ExperimentOrigin;
  path: string;
  /** What messages call it. */
  label: string;
}

function filesIn(folder: string, origin: ExperimentOrigin): ExperimentFile[] {
  const names = statSync(folder, { throwIfNoEntry: false })?.isDirectory() ? readdirSync(folder).sort() : [];
  return names
    .filter((name) => /^[^.].*\.ya?ml$/i.test(name))
    .map((name) => ({
      id: `${origin}:${name.replace(/\.yaml$/, '')}`,
      origin,
      path: join(folder, name),
      label: name,
    }));
}

export function libraryFiles({ paths }: LabContext): ExperimentFile[] {
  const shipped = filesIn(paths.shippedFolder, 'shipped');
  shipped.sort((a, b) => Number(b.id === FIRST_SHIPPED) - Number(a.id === FIRST_SHIPPED));
  // A database kept in the package's own folder makes the two folders one.
  return paths.userFolder === paths.shippedFolder
    ? shipped
    : [...shipped, ...filesIn(paths.userFolder, 'user')];
}
