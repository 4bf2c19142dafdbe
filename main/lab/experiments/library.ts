/** Finds an experiment by its id, name or path: in the library, or among the files that a host has granted. */
import { existsSync, statSync } from 'node:fs';
import { basename, parse } from 'node:path';
import { InputError } from '@engine/input/input-error';
import { suggest } from '@engine/input/suggest';
import type { Decoding } from '../../import/text/decode';
import type { LabContext } from '../context';
import type { ExperimentDocument, ExperimentSource } from '../contract';
import { LabError } from '../contract/errors';
import { FileBroker } from '../file-broker';
import { readText } from './experiment-text';
import { libraryFiles, type ExperimentFile } from './library-files';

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
