import { renameSync, rmSync } from 'node:fs';
import Sqlite, { type Database } from 'better-sqlite3';
import { StorageError } from './storage-error';

/** "VMOL", which marks the file as ours. */
const APPLICATION_ID = 0x564d4f4c;

/** Entry N takes a database from format N to N + 1. Add to the end; never change what is released. */
export const MIGRATIONS = [
  `CREATE TABLE runs (
     key INTEGER PRIMARY KEY,
     id TEXT NOT NULL UNIQUE,
     name TEXT NOT NULL,
     status TEXT NOT NULL,
     kind TEXT NOT NULL,
     question TEXT NOT NULL,
     experiment_file TEXT NOT NULL,
     engine_version TEXT NOT NULL,
     created_at TEXT NOT NULL,
     finished_at TEXT,
     deleted_at TEXT,
     tags TEXT NOT NULL,
     notes TEXT NOT NULL,
     trials_planned INTEGER NOT NULL,
     trials_done INTEGER NOT NULL DEFAULT 0,
     ooms INTEGER NOT NULL DEFAULT 0,
     variants TEXT NOT NULL,
     shard TEXT,
     error TEXT,
     lease TEXT
   ) STRICT;
   CREATE INDEX runs_by_lease ON runs (lease) WHERE lease IS NOT NULL;
   CREATE INDEX runs_by_deletion ON runs (deleted_at) WHERE deleted_at IS NOT NULL;

   CREATE TABLE definitions (
     run INTEGER PRIMARY KEY REFERENCES runs ON DELETE CASCADE,
     packed BLOB NOT NULL
   ) STRICT;

   CREATE TABLE trials (
     run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
     point INTEGER NOT NULL,
     variant INTEGER NOT NULL,
     seed INTEGER NOT NULL,
     oom_time_ms REAL,
     summary BLOB NOT NULL,
     detail BLOB NOT NULL,
     PRIMARY KEY (run, point, variant, seed)
   ) STRICT;

   CREATE TABLE inputs (
     sha256 TEXT PRIMARY KEY,
     size_bytes INTEGER NOT NULL,
     gzip BLOB NOT NULL
   ) STRICT;

   CREATE TABLE run_inputs (
     run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
     sha256 TEXT NOT NULL REFERENCES inputs,
     PRIMARY KEY (run, sha256)
   ) STRICT;
   CREATE INDEX run_inputs_by_input ON run_inputs (sha256);`,
];

/** The database's format, 0 if it is empty. Refuses one that is newer or not ours, and writes nothing. */
export function checkFormat(db: Database, path: string, newestFormat: number): number {
  const [format, applicationId, tables] = db
    .prepare('SELECT *, (SELECT count(*) FROM sqlite_schema) FROM pragma_user_version, pragma_application_id')
    .raw()
    .get() as number[];
  if (applicationId !== APPLICATION_ID && (tables > 0 || applicationId !== 0)) {
    throw new StorageError(`${path} is another program's database. Choose another file with --db.`);
  }
  if (format > newestFormat) {
    throw new StorageError(
      `The database ${path} is from a newer version of VMO Lab (format ${format}; this one reads up to ` +
        `${newestFormat}), and was left untouched. Update VMO Lab, or choose another database with --db.`,
    );
  }
  return format;
}

/** Through a second connection, since the first is in a transaction that keeps other writers out. */
function backUp(path: string, backupPath: string): void {
  const partial = `${backupPath}.partial`;
  const reader = new Sqlite(path, { readonly: true });
  try {
    rmSync(partial, { force: true });
    reader.prepare('VACUUM INTO ?').run(partial);
    renameSync(partial, backupPath);
  } finally {
    reader.close();
    rmSync(partial, { force: true });
  }
}

/** Rows that refer to a row which is not there. */
const countOrphans = (db: Database): number => (db.pragma('foreign_key_check') as unknown[]).length;

/** Brings the database to the newest format, all the way or not at all. It leaves foreign keys off. */
export function migrate(db: Database, path: string, migrations: string[]): void {
  // Rebuilding a table drops the old one, which would delete every row that refers to it. better-sqlite3 starts
  // with foreign keys on, and SQLite ignores this pragma within a transaction.
  db.pragma('foreign_keys = OFF');
  db.transaction(() => {
    // Another process may have done it while this one waited for the lock.
    const format = checkFormat(db, path, migrations.length);
    if (format === migrations.length) return;
    if (format > 0) backUp(path, `${path}.format-${format}.backup`);
    const orphansBefore = countOrphans(db);
    for (const migration of migrations.slice(format)) db.exec(migration);
    if (countOrphans(db) > orphansBefore)
      throw new StorageError(`Updating the database ${path} would have lost data, so it was left as it was.`);
    db.pragma(`application_id = ${APPLICATION_ID}`);
    db.pragma(`user_version = ${migrations.length}`);
  }).immediate();
}
