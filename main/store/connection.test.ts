import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { describe, expect, it } from 'vitest';
import { Store } from '.';
import { Connection } from './connection';
import { MIGRATIONS } from './migrations';
import { addRun, openStore, temporaryFolder } from './testing/sample-runs';

const FORMAT = MIGRATIONS.length;

function databaseWithRun() {
  const path = join(temporaryFolder(), 'lab.db');
  const store = new Store(path);
  addRun(store, 'kept');
  store.close();
  return path;
}

function inspect(path, look) {
  const db = new Sqlite(path);
  try {
    return look(db);
  } finally {
    db.close();
  }
}

const contents = (path) =>
  inspect(path, (db) => [
    db.pragma('user_version', { simple: true }),
    db.prepare('SELECT name FROM runs').pluck().all(),
  ]);

describe('migrations', () => {
  const rename = "UPDATE runs SET name = 'migrated'";

  it('run after a backup of the old format', () => {
    const path = databaseWithRun();
    new Connection(path, [...MIGRATIONS, rename]).db.close();
    expect(contents(path)).toEqual([FORMAT + 1, ['migrated']]);
    expect(contents(`${path}.format-${FORMAT}.backup`)).toEqual([FORMAT, ['kept']]);
  });

  it('change nothing if any of them fails', () => {
    const path = databaseWithRun();
    expect(() => new Connection(path, [...MIGRATIONS, rename, 'DROP TABLE absent'])).toThrow(/absent/);
    expect(contents(path)).toEqual([FORMAT, ['kept']]);
  });

  const rowCounts = (path) =>
    inspect(path, (db) =>
      ['runs', 'definitions', 'trials'].map((table) =>
        db.prepare(`SELECT count(*) FROM ${table}`).pluck().get(),
      ),
    );

  function releasedDatabase() {
    const path = join(temporaryFolder(), 'lab.db');
    copyFileSync(join(import.meta.dirname, '../lab/fixtures/format-1/lab.sqlite'), path);
    return path;
  }

  it('keep every trial when they rebuild the table of runs, and deletions cascade again afterwards', () => {
    const path = releasedDatabase();
    const before = rowCounts(path);
    expect(Math.min(...before)).toBeGreaterThan(0);
    const rebuild = `CREATE TABLE new_runs (key INTEGER PRIMARY KEY, name TEXT);
      INSERT INTO new_runs SELECT key, name FROM runs;
      DROP TABLE runs;
      ALTER TABLE new_runs RENAME TO runs`;
    const { db } = new Connection(path, [...MIGRATIONS, rebuild]);
    expect(rowCounts(path)).toEqual(before);
    db.exec('DELETE FROM runs');
    db.close();
    expect(rowCounts(path)).toEqual([0, 0, 0]);
  });

  it('change nothing if they would leave trials without their run', () => {
    const path = releasedDatabase();
    const before = rowCounts(path);
    expect(() => new Connection(path, [...MIGRATIONS, 'DELETE FROM runs'])).toThrow(/left as it was/);
    expect(rowCounts(path)).toEqual(before);
  });

  it('by a newer version stop an older one that is still open from writing', () => {
    const path = databaseWithRun();
    const older = openStore(path);
    new Connection(path, [...MIGRATIONS, rename]).db.close();
    expect(() => addRun(older, 'late')).toThrow(/newer version/);
  });
});

describe('a database that cannot be used', () => {
  it('is left untouched if it is newer', () => {
    const path = databaseWithRun();
    inspect(path, (db) => db.pragma(`user_version = ${FORMAT + 1}`));
    const before = readFileSync(path);
    expect(() => new Store(path)).toThrow(/newer version of VMO Lab/);
    expect(readFileSync(path).equals(before)).toBe(true);
    expect(readdirSync(dirname(path))).toEqual(['lab.db']);
  });

  it('is left untouched, log and all, if a newer version died with it open', () => {
    const path = databaseWithRun();
    const files = ['', '-wal'].map((ending) => `${path}.crashed${ending}`);
    inspect(path, (db) => {
      db.pragma(`user_version = ${FORMAT + 1}`);
      for (const file of files) copyFileSync(file.replace('.crashed', ''), file);
    });
    const before = files.map((file) => readFileSync(file, 'base64'));
    expect(() => new Store(files[0])).toThrow(/newer version/);
    expect(files.map((file) => readFileSync(file, 'base64'))).toEqual(before);
  });

  it("is left untouched if it is another program's", () => {
    const path = join(temporaryFolder(), 'other.db');
    inspect(path, (db) => db.exec('CREATE TABLE bookmarks (url)'));
    const before = readFileSync(path);
    expect(() => new Store(path)).toThrow(/another program's database/);
    expect(readFileSync(path).equals(before)).toBe(true);
  });

  it('says so if it is a folder, or lies under a file', () => {
    const folder = temporaryFolder();
    writeFileSync(join(folder, 'file'), '');
    expect(() => new Store(folder)).toThrow(/cannot be opened/);
    expect(() => new Store(join(folder, 'file', 'lab.db'))).toThrow(/cannot be opened/);
  });

  it.runIf(process.platform === 'linux')('says so if its folder cannot be made', () => {
    expect(() => new Store('/proc/absent/lab.db')).toThrow(/cannot be opened/);
  });

  it('says so when it has no room, and keeps what it had', () => {
    const path = databaseWithRun();
    const connection = new Connection(path);
    connection.db.pragma('max_page_count = 1');
    const grow = connection.sql("UPDATE runs SET name = 'lost', notes = ?");
    expect(() => connection.write(() => grow.run('x'.repeat(100_000)))).toThrow(/the disk is full/);
    connection.db.close();
    expect(contents(path)).toEqual([FORMAT, ['kept']]);
  });
});
