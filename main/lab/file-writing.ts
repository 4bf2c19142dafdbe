import { createReadStream } from 'node:fs';
import { basename, dirname } from 'node:path';
import { explainWriteFailure, writeFilesAtomically } from '../report/write-files';

type FileContent = Parameters<typeof writeFilesAtomically>[1][number]['content'];

/** Runs `body`, and words the file system's failures as being unable to write `file`. */
export const writing = <Value>(file: string, body: () => Promise<Value>): Promise<Value> =>
  body().catch((error: unknown) => {
    throw explainWriteFailure(error, file);
  });

/** Whole or not at all. */
export const replaceFile = (path: string, content: FileContent): Promise<string[]> =>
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
