import type { Connection } from './connection';
import { RUN_KEY } from './records';
import type { PackedTrial, TrialKey } from './trial-packing';

export type TrialOutcome = Omit<PackedTrial, 'summary' | 'detail'>;

const OUTCOME = 'point, variant, seed, oom_time_ms AS oomTimeMs';

/** Finished trials. Every list is ordered by point, variant and seed. */
export class TrialTable {
  constructor(private readonly connection: Connection) {}

  /** Adds those that the run lacks, and keeps its tallies in step. */
  add(runId: string, trials: PackedTrial[]): void {
    this.connection.write(() => {
      const insert = this.connection.sql(
        `INSERT OR IGNORE INTO trials VALUES (${RUN_KEY}, ?, ?, ?, ?, ?, ?)`,
      );
      const tally = this.connection.sql(
        `UPDATE runs SET trials_done = trials_done + 1, ooms = ooms + :oom, variants = json_set(variants,
           :trials, (variants ->> :trials) + 1, :ooms, (variants ->> :ooms) + CAST(:oom AS INTEGER))
         WHERE id = :runId`,
      );
      for (const { point, variant, seed, oomTimeMs, summary, detail } of trials) {
        if (insert.run(runId, point, variant, seed, oomTimeMs, summary, detail).changes === 0) continue;
        const oom = Number(oomTimeMs !== null);
        tally.run({ runId, oom, trials: `$[${variant}].trials`, ooms: `$[${variant}].ooms` });
      }
    });
  }

  #select<Row>(columns: string, runId: string, only: Partial<TrialKey>): Row[] {
    const tests = Object.keys(only).map((column) => `AND ${column} = :${column}`);
    const text = `SELECT ${columns} FROM trials WHERE run = ${RUN_KEY} ${tests.join(' ')}
                  ORDER BY point, variant, seed`;
    return this.connection.read(() => this.connection.sql(text).all(runId, only) as Row[]);
  }

  outcomes(runId: string, only: Partial<TrialKey> = {}): TrialOutcome[] {
    return this.#select(OUTCOME, runId, only);
  }

  summaries(runId: string): Omit<PackedTrial, 'detail'>[] {
    return this.#select(`${OUTCOME}, summary`, runId, {});
  }

  /** A trial that is known to be there. */
  get(runId: string, { point, variant, seed }: TrialKey): PackedTrial {
    return this.whole(runId, { point, variant, seed })[0];
  }

  whole(runId: string, only: Partial<TrialKey> = {}): PackedTrial[] {
    return this.#select(`${OUTCOME}, summary, detail`, runId, only);
  }
}
