import { randomBytes } from 'node:crypto';
import { open, readlink, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { InputError } from '@engine/input/input-error';
import { OWNER_TAG, removeAbandonedDrafts } from './leftovers';

/** `name` is a plain file name. Text that may be huge comes in pieces, which can be read once. */
export interface FileToWrite {
  name: string;
  content: string | Uint8Array | Iterable<string> | AsyncIterable<Uint8Array>;
}

/** What the user can mend by naming another path. */
const BAD_PATHS: Record<string, string> = {
  ENOENT: 'its folder does not exist',
  ENOTDIR: 'part of its path is not a folder',
  EISDIR: 'it is a folder',
  ELOOP: 'its symbolic links form a loop',
  ENAMETOOLONG: 'its name is too long',
};

const FAILURES: Record<string, string> = {
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
  EFBIG: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
};

/** The file system's error in plain words; any other error as it is. */
export function explainWriteFailure(error: unknown, path: string): unknown {
  const code = (error as NodeJS.ErrnoException).code ?? '';
  if (code in BAD_PATHS) return new InputError({ message: `Cannot write ${path}: ${BAD_PATHS[code]}.` });
  return code in FAILURES ? new Error(`Cannot write ${path}: ${FAILURES[code]}.`, { cause: error }) : error;
}

/** The permissions of the file to be replaced, if any. Renaming over a folder would fail late, and over a device destroy it. */
async function existingMode(path: string): Promise<number | undefined> {
  const existing = await stat(path).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'ENOENT') throw error;
  });
  if (!existing) return undefined;
  if (existing.isFile()) return existing.mode & 0o777;
  throw new InputError({
    message: `Cannot write ${path}: ${existing.isDirectory() ? BAD_PATHS.EISDIR : 'it is not a regular file'}.`,
  });
}

/** Where a chain of symbolic links ends, whether or not a file is there yet. */
async function followLinks(path: string): Promise<string> {
  const target = await readlink(path).catch(() => undefined);
  return target === undefined ? path : followLinks(resolve(await realpath(dirname(path)), target));
}

async function writeDurably(path: string, content: FileToWrite['content'], mode?: number): Promise<void> {
  const handle = await open(path, 'wx', mode);
  try {
    // The umask has narrowed the mode. Some file systems have no modes to set.
    if (mode !== undefined) await handle.chmod(mode).catch(() => undefined);
    await writeFile(handle, content);
    await handle.sync();
  } finally {
    await handle.close();
  }
}

/** Writes all the files or none, and gives their paths. The first appears last, so no report lacks its images. */
export async function writeFilesAtomically(folder: string, files: FileToWrite[]): Promise<string[]> {
  const drafts: { path: string; draft: string; existed: boolean }[] = [];
  const created: string[] = [];
  let path = folder;
  try {
    for (const { name, content } of files) {
      path = join(folder, name);
      const mode = await existingMode(path);
      const target = await followLinks(path);
      // First, since what a killed process left may be what fills the disk.
      if (!drafts.some(({ draft }) => dirname(draft) === dirname(target)))
        await removeAbandonedDrafts(dirname(target));
      const draft = join(dirname(target), `.vmolab-${OWNER_TAG}-${randomBytes(6).toString('hex')}.tmp`);
      drafts.unshift({ path: target, draft, existed: mode !== undefined });
      await writeDurably(draft, content, mode);
    }
    for (const file of drafts) {
      path = file.path;
      await rename(file.draft, path);
      if (!file.existed) created.push(path);
    }
  } catch (error) {
    await Promise.allSettled(
      [...drafts.map(({ draft }) => draft), ...created].map((leftover) => rm(leftover)),
    );
    throw explainWriteFailure(error, path);
  }
  return files.map(({ name }) => join(folder, name));
}
