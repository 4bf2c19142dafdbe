/** Adds experiments to the user's own, each with copies of the files that it names. */
import { existsSync, statSync } from 'node:fs';
import { rm, writeFile } from 'node:fs/promises';
import { dirname, join, posix, resolve, win32 } from 'node:path';
import { parseDocument, visit } from 'yaml';
import { removeAbandonedDrafts } from '../../files/leftovers';
import type { Content } from '../../import';
import { makeFolder } from '../../store/make-folder';
import { codeOf } from '../../store/storage-error';
import type { LabContext } from '../context';
import { bytesOf, replaceFile, safeFileName, writing } from '../file-writing';
import { contentOf, hashOf } from './input-content';
import { isInside } from './input-finder';
import { libraryFiles, type ExperimentFile } from './library-files';

/** Rewrites the string values that `replacement` answers for, and leaves every other character as it is. */
export function replaceValues(
  text: string,
  replacement: (value: string, depth: number, key: unknown) => string | undefined,
): string {
  const edits: [start: number, end: number, value: string][] = [];
  visit(parseDocument(text), {
    Scalar(place, { value, range }, ancestors) {
      if (place === 'key' || typeof value !== 'string' || !range) return;
      const { key } = ancestors.at(-1) as { key?: { value?: unknown } };
      const changed = replacement(value, ancestors.length, key?.value);
      if (changed !== undefined)
        edits.push([range[0], range[0] + text.slice(range[0], range[1]).trimEnd().length, changed]);
    },
  });
  return edits.reduceRight(
    (result, [start, end, value]) => result.slice(0, start) + JSON.stringify(value) + result.slice(end),
    text,
  );
}

/** Keeps the path as written where that is inside the folder and free, or already holds this content. */
async function copyInput(folder: string, path: string, content: Content): Promise<string> {
  const isUsable = async (candidate: string): Promise<boolean> => {
    const file = resolve(folder, candidate);
    if (!isInside(folder, file)) return false;
    if (file === content || !existsSync(file)) return true;
    return (
      statSync(file).isFile() &&
      (await hashOf({ name: path, content: file })) === (await hashOf({ name: path, content }))
    );
  };
  const kept = (await isUsable(path))
    ? path
    : posix.join(
        'inputs',
        (await hashOf({ name: path, content })).slice(0, 12),
        safeFileName(win32.basename(path)),
      );
  const file = resolve(folder, kept);
  if (existsSync(file)) return kept;
  await writing(file, async () => makeFolder(dirname(file)));
  // What a run stored is compressed, whatever its name.
  if (typeof content === 'string') await replaceFile(file, bytesOf(content));
  else await replaceFile(file, /\.gz$/i.test(path) ? content : contentOf({ name: path, content }));
  return kept;
}

/** Copies inputs into the user's folder, and answers with the text that names the copies. */
export async function adoptInputs(
  lab: LabContext,
  text: string,
  inputs: Map<string, Content>,
): Promise<string> {
  const moved = new Map<string, string>();
  for (const [path, content] of inputs) {
    const kept = await copyInput(lab.paths.userFolder, path, content);
    if (kept !== path) moved.set(path, kept);
  }
  return moved.size > 0 ? replaceValues(text, (value) => moved.get(value)) : text;
}

export async function removeExperiment(lab: LabContext, { path, label }: ExperimentFile): Promise<void> {
  await writing(label, () => rm(path, { force: true }));
  lab.emit('experiments', null);
}

/** Replaces no experiment but `replaced`: a name that is taken gains a number. */
export async function addExperiment(
  lab: LabContext,
  name: string,
  text: string,
  inputs: Map<string, Content>,
  replaced?: ExperimentFile,
): Promise<ExperimentFile> {
  const { userFolder } = lab.paths;
  const stem = safeFileName(name.replace(/\.(ya?ml|json)$/i, '').toLowerCase());
  const adopted = await adoptInputs(lab, text, inputs);
  const path = await writing(join(userFolder, `${stem}.yaml`), async () => {
    makeFolder(userFolder);
    await removeAbandonedDrafts(userFolder);
    for (let number = 1; ; number++) {
      const candidate = join(userFolder, `${stem}${number > 1 ? `-${number}` : ''}.yaml`);
      if (candidate === replaced?.path) {
        await replaceFile(candidate, Buffer.from(adopted));
        return candidate;
      }
      try {
        await writeFile(candidate, adopted, { flag: 'wx' });
        return candidate;
      } catch (error) {
        if (codeOf(error) !== 'EEXIST') throw error;
      }
    }
  });
  if (replaced && replaced.path !== path) await removeExperiment(lab, replaced);
  lab.emit('experiments', null);
  return libraryFiles(lab).find((file) => file.path === path) as ExperimentFile;
}
