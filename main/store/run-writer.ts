import { engineName } from '@engine/version';
import { listedKindOf } from '@main/studies/kinds';
import type { Connection } from './connection';
import type { InputTable } from './input-table';
import { isLeaseHeld, takeLease, type Lease } from './leases';
import { packJson } from './packing';
import {
  earliestRestorable,
  RUN_KEY,
  type NewRun,
  type PackedInput,
  type RunDefinition,
  type RunOutcome,
  type RunRecord,
} from './records';

const jsonOrNull = (value: unknown): string | null => (value ? JSON.stringify(value) : null);
const now = (): string => new Date().toISOString();

/** Creates runs and changes their state. */
export class RunWriter {
  constructor(
    private readonly connection: Connection,
    private readonly inputs: InputTable,
  ) {}

  #run(text: string, ...parameters: unknown[]): number {
    return this.connection.write(() => this.connection.sql(text).run(...parameters).changes);
  }

  /** `inputs` need hold only the files that are not stored yet. */
  create(run: NewRun, definition: RunDefinition, inputs: PackedInput[]): void {
    const { variants, question } = definition.experiment;
    const packed = packJson(definition);
    this.connection.write(() => {
      this.#run(
        `INSERT INTO runs (id, name, status, kind, question, experiment_file, engine_version, created_at,
           finished_at, tags, notes, trials_planned, variants, shard, error)
         VALUES (:id, :name, :status, :kind, :question, :experimentFile, :engine, :createdAt,
           :finishedAt, :tags, :notes, :trialsPlanned, :variants, :shard, :error)`,
        {
          ...run,
          engine: engineName(run),
          kind: listedKindOf(definition),
          question,
          tags: JSON.stringify(run.tags),
          variants: JSON.stringify(variants.map((name) => ({ name, trials: 0, ooms: 0 }))),
          shard: jsonOrNull(run.shard),
          error: jsonOrNull(run.error),
        },
      );
      this.#run(`INSERT INTO definitions VALUES (${RUN_KEY}, ?)`, run.id, packed);
      for (const input of inputs) this.inputs.add(input);
      for (const { sha256 } of definition.inputs) {
        this.#run(`INSERT OR IGNORE INTO run_inputs VALUES (${RUN_KEY}, ?)`, run.id, sha256);
      }
      this.#purge();
    });
  }

  /** For a study, whose plan grows as it goes. */
  replan(id: string, definition: RunDefinition, trialsPlanned: number): void {
    this.connection.write(() => {
      this.#run(`UPDATE definitions SET packed = ? WHERE run = ${RUN_KEY}`, packJson(definition), id);
      this.#run('UPDATE runs SET trials_planned = ? WHERE id = ?', trialsPlanned, id);
    });
  }

  /**
   * Marks a run as running in this process, in one transaction with `prepare`. Null if it is running already.
   * Release the lease once the run's outcome is recorded.
   */
  claim(id: string, prepare?: () => void): Lease | null {
    const taken: { lease: Lease | null } = { lease: null };
    try {
      this.connection.write(() => {
        prepare?.();
        const holder = this.connection.sql('SELECT lease FROM runs WHERE id = ?').pluck().get(id) as
          string | null;
        if (holder && isLeaseHeld(this.connection.path, holder)) return;
        taken.lease = takeLease(this.connection.path);
        const text = `UPDATE runs SET status = 'running', lease = ?, error = NULL, finished_at = NULL WHERE id = ?`;
        this.#run(text, taken.lease.token, id);
      });
    } catch (error) {
      taken.lease?.release();
      throw error;
    }
    return taken.lease;
  }

  finish(id: string, { status, error }: RunOutcome, finishedAt: string | null = now()): void {
    const text = 'UPDATE runs SET status = ?, error = ?, finished_at = ?, lease = NULL WHERE id = ?';
    this.#run(text, status, jsonOrNull(error), finishedAt, id);
  }

  annotate(id: string, { name, tags, notes }: Partial<Pick<RunRecord, 'name' | 'tags' | 'notes'>>): void {
    const text = `UPDATE runs SET name = coalesce(?, name), tags = coalesce(?, tags), notes = coalesce(?, notes)
                  WHERE id = ?`;
    this.#run(text, name ?? null, jsonOrNull(tags && [...new Set(tags)]), notes ?? null, id);
  }

  /** Hides the runs. They are removed by the first deletion or new run after the time to undo has passed. */
  delete(ids: string[]): void {
    this.connection.write(() => {
      const deletedAt = now();
      for (const id of ids) this.#run('UPDATE runs SET deleted_at = ? WHERE id = ?', deletedAt, id);
      this.#purge();
    });
  }

  /** Whether the run had been deleted. */
  restore(id: string): boolean {
    return this.#run('UPDATE runs SET deleted_at = NULL WHERE id = ? AND deleted_at IS NOT NULL', id) > 0;
  }

  #purge(): void {
    if (this.#run('DELETE FROM runs WHERE deleted_at < ?', earliestRestorable()) > 0)
      this.inputs.removeUnused();
  }
}
