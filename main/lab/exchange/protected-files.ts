/** No command writes over an experiment, its inputs or the database. */
import { readdirSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { InputError } from '@engine/input/input-error';
import { recognise } from '../../import/recognise';
import { readHead } from '../../import/source';
import type { LabContext } from '../context';
import { parseIfValid, readText } from '../experiments/experiment-text';
import { hashOf } from '../experiments/input-content';
import { libraryFiles } from '../experiments/library-files';
import { isSameFile } from '../file-writing';

const SQLITE_MAGIC = 'SQLite format 3\0';

const refusal = (path: string, what: string): InputError =>
  new InputError({ message: `Cannot write ${path}: it is ${what}.`, suggestion: 'Choose another name.' });

/** By name too: a new database is not on disk yet, and its journals come and go. */
export function protectDatabase({ paths: { database } }: LabContext, path: string): void {
  const parts = ['', '-wal', '-shm', '-journal'].map((ending) => database + ending);
  if (parts.some((part) => isSameFile(part, path))) throw refusal(path, 'the database of saved runs');
}

/** The experiments that could name the file: the library's, those that were opened, and its neighbours. */
function experimentsNear(lab: LabContext, path: string, opened: string[]): Set<string> {
  const folder = dirname(resolve(path));
  const neighbours = readdirSync(folder).filter((name) => /\.ya?ml$/i.test(name));
  return new Set([
    ...opened,
    ...libraryFiles(lab).map((file) => file.path),
    ...neighbours.map((name) => join(folder, name)),
  ]);
}

async function inputsNamedBy(experimentPath: string): Promise<string[]> {
  const experiment = await readText(experimentPath, '', { warnings: [] }).then(parseIfValid, () => undefined);
  return (experiment?.inputs ?? []).map(({ path }) => resolve(dirname(experimentPath), path));
}

/** Refuses a place for an export. `opened` are the paths of the files that the user has given this lab. */
export async function protectFromExport(lab: LabContext, path: string, opened: string[]): Promise<void> {
  // First: closing a file that this process has open as a database would drop SQLite's locks on it.
  protectDatabase(lab, path);
  const existing = statSync(path, { throwIfNoEntry: false });
  if (!existing?.isFile() || existing.size === 0) return;

  const file = { name: path, content: path };
  const head = await readHead(file, SQLITE_MAGIC.length).catch(() => undefined);
  if (head?.toString('latin1').startsWith(SQLITE_MAGIC)) throw refusal(path, 'a database');
  for (const experiment of experimentsNear(lab, path, opened)) {
    if ((await inputsNamedBy(experiment)).some((input) => isSameFile(input, path)))
      throw refusal(path, `an input of the experiment ${experiment}`);
  }
  const sha256 = await hashOf(file).catch(() => undefined);
  if (sha256 && lab.store.inputs.has(sha256)) throw refusal(path, 'an input of a saved run');
  // A report quotes its experiment, and so looks like one.
  if (/\.(html?|md|pdf|png)$/i.test(path) && !opened.some((each) => isSameFile(each, path))) return;
  const kind = await recognise(file, {}).catch(() => undefined);
  if (kind === 'experiment') throw refusal(path, 'an experiment');
  if (kind === 'script') throw refusal(path, 'a syscall script');
  if (kind === 'capture') throw refusal(path, 'a memory capture');
}
