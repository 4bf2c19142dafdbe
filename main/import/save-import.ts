import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { InputError } from '@engine/input/input-error';
import { writeFilesAtomically } from '../files/write-files';
import { makeFolder } from '../store/make-folder';
import type { ImportedExperiment } from './imported';
import type { Content } from './source';

async function* streamOf(content: Content): AsyncGenerator<Uint8Array> {
  yield* typeof content === 'string' ? createReadStream(content) : [content];
}

async function digestOf(content: Content): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of streamOf(content)) hash.update(chunk);
  return hash.digest('hex');
}

/**
 * Writes the experiment, and its inputs into the same folder, and gives the paths written. A file that is
 * already as it should be is left alone; one that differs stops the import before anything is written.
 */
export async function saveImport(
  { text, inputs }: Pick<ImportedExperiment, 'text' | 'inputs'>,
  experimentPath: string,
  { overwrite = false } = {},
): Promise<string[]> {
  const folder = dirname(experimentPath);
  const files = inputs.map(({ name, content }) => ({ path: join(folder, name), content }));
  const taken = files.flatMap(({ path, content }) =>
    typeof content === 'string' ? [path, content] : [path],
  );
  if (taken.some((path) => resolve(path) === resolve(experimentPath))) {
    const message = 'The experiment would replace the file that it reads';
    throw new InputError({
      file: experimentPath,
      message,
      suggestion: 'Give it another name, ending in .yaml.',
    });
  }

  const pending: { path: string; content: Content }[] = [];
  for (const { path, content } of [...files, { path: experimentPath, content: Buffer.from(text) }]) {
    const existing = await stat(path).catch(() => undefined);
    if (existing && !existing.isFile()) {
      throw new InputError({
        file: path,
        message: 'This exists, and is not a file',
        suggestion: 'Name a file to write.',
      });
    }
    if (existing && (await digestOf(path)) === (await digestOf(content))) continue;
    if (existing && !overwrite) {
      const suggestion = 'Choose another place with --output, or replace it with --force.';
      throw new InputError({ file: path, message: 'The file exists, with other content', suggestion });
    }
    pending.push({ path, content });
  }

  makeFolder(folder);
  // The first file appears last, so the experiment never lacks its inputs.
  await writeFilesAtomically(
    folder,
    pending.toReversed().map(({ path, content }) => ({ name: basename(path), content: streamOf(content) })),
  );
  return pending.map(({ path }) => path);
}
