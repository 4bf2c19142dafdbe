import { randomBytes } from 'node:crypto';
import { open, rename, rm, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '@engine/input/input-error';
import type { ReportFile } from './types';

/** What the user can mend by naming another path. */
const BAD_PATHS: Record<string, string> = {
  ENOENT: 'its folder does not exist',
  ENOTDIR: 'part of its path is not a folder',
  EISDIR: 'it is a folder',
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

/** Whether a file is there to be replaced. Renaming over a folder would fail late, and over a device destroy it. */
async function replaces(path: string): Promise<boolean> {
  const existing = await stat(path).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'ENOENT') throw error;
  });
  if (!existing || existing.isFile()) return existing !== undefined;
  throw new InputError({
    message: `Cannot write ${path}: ${existing.isDirectory() ? BAD_PATHS.EISDIR : 'it is not a regular file'}.`,
  });
}

async function writeDurably(path: string, content: ReportFile['content']): Promise<void> {
  const handle = await open(path, 'wx');
  try {
    await writeFile(handle, content);
    await handle.sync();
  } finally {
    await handle.close();
  }
}

/** Writes all the files or none, and gives their paths. The first appears last, so no report lacks its images. */
export async function writeFilesAtomically(folder: string, files: ReportFile[]): Promise<string[]> {
  const drafts: { path: string; draft: string; existed: boolean }[] = [];
  const created: string[] = [];
  let path = folder;
  try {
    for (const { name, content } of files) {
      path = join(folder, name);
      const draft = join(folder, `.vmolab-${randomBytes(6).toString('hex')}.tmp`);
      drafts.unshift({ path, draft, existed: await replaces(path) });
      await writeDurably(draft, content);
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
