/** The database or its disk let us down, through no fault of the request. */
export class StorageError extends Error {
  override readonly name = 'StorageError';
}

const ELSEWHERE = 'choose another database with --db';
const IF_REMOTE = 'If it is on a network folder, choose a database on a local disk with --db.';

const EXPLANATIONS: [codes: RegExp, explanation: string][] = [
  [
    /^(SQLITE_FULL|ENOSPC|EDQUOT|EFBIG)/,
    'cannot grow: the disk is full. Free some space; what was saved is kept.',
  ],
  [
    /^SQLITE_IOERR_(WRITE|FSYNC|TRUNCATE|SHMSIZE)/,
    'cannot be written: the disk is full or failing. What was saved is kept.',
  ],
  [
    /^SQLITE_(IOERR_(SHM|MMAP|\w*LOCK)|PROTOCOL)/,
    `needs file locks and shared memory, which its folder did not provide. ${IF_REMOTE}`,
  ],
  [/^SQLITE_IOERR/, `cannot be read or written: its disk reported an error. ${IF_REMOTE}`],
  [
    /^(SQLITE_READONLY|SQLITE_PERM|EACCES|EPERM|EROFS)/,
    `is read-only. Make it and its folder writable, or ${ELSEWHERE}.`,
  ],
  [/^SQLITE_(CORRUPT|NOTADB)/, `is corrupt, or is not a database. Restore a copy, or ${ELSEWHERE}.`],
  [/^SQLITE_(BUSY|LOCKED)/, `is locked by another program. Close that program and try again. ${IF_REMOTE}`],
  [
    /^(SQLITE_CANTOPEN|EEXIST|ENOTDIR|EISDIR|ENOENT|ENAMETOOLONG)/,
    `cannot be opened. Check the path and its permissions, or ${ELSEWHERE}.`,
  ],
];

export const codeOf = (error: unknown): string => String((error as { code?: unknown } | null)?.code ?? '');

/** Puts a failure of SQLite or the file system in the user's terms; any other error is left as it is. */
export function explainFailure(error: unknown, databasePath: string): unknown {
  const explanation = EXPLANATIONS.find(([codes]) => codes.test(codeOf(error)))?.[1];
  return explanation
    ? new StorageError(`The database ${databasePath} ${explanation}`, { cause: error })
    : error;
}

/** For a look at a run other than the one that was asked for, whose damage must not stop the work. */
export function unlessDamaged<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof StorageError) return undefined;
    throw error;
  }
}
