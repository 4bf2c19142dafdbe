import { accessSync, constants, existsSync, readFileSync, realpathSync } from 'node:fs';
import { dirname } from 'node:path';
import Sqlite, { type Database, type Statement } from 'better-sqlite3';
import { makeFolder } from './make-folder';
import { checkFormat, migrate, MIGRATIONS } from './migrations';
import { codeOf, explainFailure } from './storage-error';

const LOCK_WAIT_MS = 30_000;
const RETRY_MS = 10;

function isWritable(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/**
 * Even to read, SQLite makes two files beside a database in WAL mode. It cannot in a read-only folder, and
 * beside a read-only file they would be read-only for good. So such a database is read from a copy in memory.
 */
function openCopy(path: string): Database {
  const image = readFileSync(path);
  // The header's two bytes that say WAL.
  if (image.length >= 20) image.fill(1, 18, 20);
  return new Sqlite(image, { readonly: true });
}

/** SQLite does not wait for this lock by itself, and processes that start together contend for it. */
function enterWalMode(db: Database): void {
  for (let waitedMs = 0; ; waitedMs += RETRY_MS) {
    try {
      db.pragma('journal_mode = WAL');
      return;
    } catch (error) {
      if (!codeOf(error).startsWith('SQLITE_BUSY') || waitedMs >= LOCK_WAIT_MS) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
    }
  }
}

/** A connection that can write folds a leftover log into the file as it closes; one that cannot does not. */
function checkWithoutTouching(path: string, newestFormat: number): void {
  const reader = new Sqlite(path, { readonly: true, timeout: LOCK_WAIT_MS });
  try {
    checkFormat(reader, path, newestFormat);
  } finally {
    reader.close();
  }
}

function open(path: string, migrations: string[]): Database {
  makeFolder(dirname(path));
  const exists = existsSync(path);
  const hasLog = exists && existsSync(`${path}-wal`);
  if (hasLog) checkWithoutTouching(path, migrations.length);
  const readOnly = exists && !hasLog && !(isWritable(path) && isWritable(dirname(path)));
  const db = readOnly ? openCopy(path) : new Sqlite(path, { timeout: LOCK_WAIT_MS });
  try {
    const format = checkFormat(db, path, migrations.length);
    if (!readOnly) enterWalMode(db);
    // A commit then survives the death of the process, and a power cut loses only the last few.
    db.pragma('synchronous = NORMAL');
    if (format < migrations.length) migrate(db, path, migrations);
    db.pragma('foreign_keys = ON');
    return db;
  } catch (error) {
    db.close();
    throw error;
  }
}

/** An open database. Every use goes through `read` or `write`, which explain its failures. */
export class Connection {
  /** With links resolved, so that every process finds the same files beside it. */
  readonly path: string;
  readonly db: Database;
  readonly #statements = new Map<string, Statement>();
  readonly #format: number;

  constructor(path: string, migrations = MIGRATIONS) {
    try {
      this.db = open(existsSync(path) ? realpathSync(path) : path, migrations);
      this.path = realpathSync(path);
    } catch (error) {
      throw explainFailure(error, path);
    }
    this.#format = migrations.length;
  }

  sql(text: string): Statement {
    let statement = this.#statements.get(text);
    if (!statement) this.#statements.set(text, (statement = this.db.prepare(text)));
    return statement;
  }

  read<Value>(body: () => Value): Value {
    try {
      return body();
    } catch (error) {
      throw explainFailure(error, this.path);
    }
  }

  /** One transaction. Calls may nest. */
  write<Value>(body: () => Value): Value {
    const checked = (): Value => {
      // A newer version may have migrated the file since it was opened.
      checkFormat(this.db, this.path, this.#format);
      return body();
    };
    return this.read(() => (this.db.inTransaction ? body() : this.db.transaction(checked).immediate()));
  }
}
