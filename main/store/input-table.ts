import type { Connection } from './connection';
import type { PackedInput } from './records';
import { StorageError } from './storage-error';

/** Traces and captures, once for each content. */
export class InputTable {
  constructor(private readonly connection: Connection) {}

  add({ sha256, sizeBytes, gzip }: PackedInput): void {
    const text = 'INSERT OR IGNORE INTO inputs VALUES (?, ?, ?)';
    this.connection.write(() => this.connection.sql(text).run(sha256, sizeBytes, gzip));
  }

  has(sha256: string): boolean {
    const text = 'SELECT 1 FROM inputs WHERE sha256 = ?';
    return this.connection.read(() => this.connection.sql(text).get(sha256)) !== undefined;
  }

  get(sha256: string): PackedInput {
    const text = 'SELECT sha256, size_bytes AS sizeBytes, gzip FROM inputs WHERE sha256 = ?';
    const input = this.connection.read(
      () => this.connection.sql(text).get(sha256) as PackedInput | undefined,
    );
    if (!input)
      throw new StorageError(`The database ${this.connection.path} has lost an input file of this run.`);
    return input;
  }

  removeUnused(): void {
    const text = 'DELETE FROM inputs WHERE sha256 NOT IN (SELECT sha256 FROM run_inputs)';
    this.connection.write(() => this.connection.sql(text).run());
  }
}
