import { createReadStream, statSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { explainWriteFailure, type FileToWrite, writeFilesAtomically } from '../files/write-files';

/** Runs `body`, and words the file system's failures as being unable to write `file`. */
export const writing = <Value>(file: string, body: () => Promise<Value>): Promise<Value> =>
  body().catch((error: unknown) => {
    throw explainWriteFailure(error, file);
  });

/** Whole or not at all. */
export const replaceFile = (path: string, content: FileToWrite['content']): Promise<string[]> =>
  writeFilesAtomically(dirname(path), [{ name: basename(path), content }]);

/** Opens the file only once it is read, so that nothing leaks if it never is. */
export async function* bytesOf(path: string): AsyncGenerator<Uint8Array> {
  yield* createReadStream(path);
}

/** A name that is safe as one part of a path on every platform. */
export function safeFileName(name: string): string {
  const safe = name.replace(/[^\p{L}\p{N}._+-]+/gu, '-').replace(/^[.-]+|[.-]+$/g, '');
  return [...safe].slice(-60).join('') || 'untitled';
}

/** Sees through links, and through the letter case of file systems that ignore it. */
export function isSameFile(first: string, second: string): boolean {
  if (resolve(first) === resolve(second)) return true;
  try {
    const [a, b] = [first, second].map((path) => statSync(path, { bigint: true }));
    return a.ino !== 0n && a.ino === b.ino && a.dev === b.dev;
  } catch {
    return false;
  }
}
