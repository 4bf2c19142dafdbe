/** Where experiments are: the shipped folder, the user's folder, and files that a host has granted. */
import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, join, parse } from 'node:path';
import { InputError } from '@engine/input/input-error';
import { LIMITS } from '@engine/input/limits';
import { suggest } from '@engine/input/suggest';
import { decodeText, type Decoding } from '../../import/text/decode';
import type { LabContext } from '../context';
import type { ExperimentDocument, ExperimentOrigin, ExperimentSource } from '../contract';
import { LabError } from '../contract/errors';
import { FileBroker } from '../file-broker';
import { readWhole } from './input-content';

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

/** An id is looked up, never turned into a path. */
export function experimentFile(lab: LabContext, id: string): ExperimentFile {
  if (id.startsWith('file:')) {
    const { path, name } = lab.part(FileBroker).get(id.slice('file:'.length), 'granted');
    return { id, origin: 'file', path, label: name };
  }
  const file = libraryFiles(lab).find((candidate) => candidate.id === id);
  if (!file) throw new LabError('not-found', `There is no experiment "${id}". It may have been deleted.`);
  return file;
}

export async function readText(path: string, name: string, decoding?: Decoding): Promise<string> {
  return decodeText(await readWhole({ name, content: path }, LIMITS.experimentFileBytes), name, decoding);
}

export async function readDocument(file: ExperimentFile, decoding?: Decoding): Promise<ExperimentDocument> {
  const { id, origin, path, label } = file;
  return { id, origin, fileName: basename(path), text: await readText(path, label, decoding) };
}

/** Messages name such a file by `path` as it was given. */
export function grantExperiment(lab: LabContext, path: string): ExperimentFile {
  return experimentFile(lab, `file:${lab.part(FileBroker).grant(path, path).id}`);
}

export async function locate(
  lab: LabContext,
  pathOrName: string,
  decoding?: Decoding,
): Promise<ExperimentSource> {
  const library = libraryFiles(lab);
  const named = library.find(({ id, label }) => [id, label, parse(label).name].includes(pathOrName));
  const exists = existsSync(pathOrName);
  const file =
    exists && !(named && statSync(pathOrName).isDirectory()) ? grantExperiment(lab, pathOrName) : named;
  if (!file) {
    const names = library.map(({ label }) => parse(label).name);
    const message = 'There is no such file, and no experiment of that name';
    throw new InputError({ file: pathOrName, message, suggestion: suggest(parse(pathOrName).name, names) });
  }
  return { text: (await readDocument(file, decoding)).text, base: { experiment: file.id } };
}
