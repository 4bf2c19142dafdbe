/**
 * Who is alive. A process that runs a run holds a lock on a file of its own, which the operating system frees
 * when the process dies, however it dies. Unlike a process id, a lock is never reused; unlike a heartbeat, it
 * does not lapse while the process is busy, stopped or asleep.
 */
import { randomUUID } from 'node:crypto';
import { existsSync, rmSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { codeOf } from './storage-error';

export interface Lease {
  token: string;
  release(): void;
}

const lockFile = (databasePath: string, token: string): string =>
  `${databasePath}-lease-${encodeURIComponent(token)}`;

function removeIfPossible(file: string): void {
  try {
    rmSync(file, { force: true });
  } catch {
    // In a read-only folder it can stay: without its lock it means nothing.
  }
}

/** The file is an empty SQLite database, for the sake of locks that work on every platform. */
export function takeLease(databasePath: string): Lease {
  const token = randomUUID();
  const file = lockFile(databasePath, token);
  const lock = new Sqlite(file);
  const release = (): void => {
    lock.close();
    removeIfPossible(file);
  };
  try {
    lock.pragma('journal_mode = MEMORY');
    lock.exec('BEGIN EXCLUSIVE');
  } catch (error) {
    release();
    throw error;
  }
  return { token, release };
}

/** Once false, false for good. Clears away what a dead holder left. */
export function isLeaseHeld(databasePath: string, token: string): boolean {
  const file = lockFile(databasePath, token);
  let probe;
  try {
    probe = new Sqlite(file, { readonly: true, fileMustExist: true, timeout: 0 });
    probe.pragma('schema_version');
  } catch (error) {
    // A file that cannot be examined may be another user's, and held.
    return codeOf(error).startsWith('SQLITE_BUSY') || existsSync(file);
  } finally {
    probe?.close();
  }
  removeIfPossible(file);
  return false;
}
