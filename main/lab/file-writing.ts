import { randomUUID } from 'node:crypto';
import { rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { codeOf } from '../store/storage-error';
import { LabError, type ErrorKind } from './contract/errors';

const FAULTS: [codes: RegExp, kind: ErrorKind, cause: string][] = [
  [/^(ENOENT|ENOTDIR)$/, 'input', 'its folder does not exist'],
  [/^EISDIR$/, 'input', 'it is a folder'],
  [/^ENAMETOOLONG$/, 'input', 'the name is too long'],
  [/^(EACCES|EPERM|EROFS)$/, 'storage', 'permission was denied'],
  [/^(ENOSPC|EDQUOT|EFBIG)$/, 'storage', 'the disk is full'],
];

/** Runs `body`, and words the file system's failures as being unable to write `file`. */
export async function writing<Value>(file: string, body: () => Promise<Value>): Promise<Value> {
  try {
    return await body();
  } catch (error) {
    const fault = FAULTS.find(([codes]) => codes.test(codeOf(error)));
    throw fault ? new LabError(fault[1], `Cannot write ${file}: ${fault[2]}.`) : error;
  }
}

/** Has `write` fill a file beside `path`, which then takes its place: `path` never holds a part. */
export async function replaceFile(path: string, write: (partial: string) => Promise<void>): Promise<void> {
  const partial = join(dirname(path), `.${randomUUID()}.partial`);
  await writing(path, async () => {
    try {
      await write(partial);
      await rename(partial, path);
    } finally {
      await rm(partial, { force: true });
    }
  });
}

/** A name that is safe as one part of a path on every platform. */
export function safeFileName(name: string): string {
  const safe = name.replace(/[^\p{L}\p{N}._+-]+/gu, '-').replace(/^[.-]+|[.-]+$/g, '');
  return [...safe].slice(-60).join('') || 'untitled';
}
