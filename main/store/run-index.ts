import { engineNamed } from '@engine/version';
import type { Connection } from './connection';
import { isLeaseHeld } from './leases';
import { unpackJson } from './packing';
import { earliestRestorable, RUN_KEY, type RunDefinition, type RunRecord } from './records';

const ORDERS = {
  createdAt: 'created_at',
  name: 'name COLLATE NOCASE',
  status: 'status',
  trials: 'trials_done',
  oom: 'CAST(ooms AS REAL) / max(trials_done, 1)',
};

export interface RunQuery {
  search?: string;
  statuses?: RunRecord['status'][];
  kind?: RunRecord['kind'];
  tags?: string[];
  sort?: keyof typeof ORDERS;
  ascending?: boolean;
  offset?: number;
  limit?: number;
}

type DeletedRecord = Pick<RunRecord, 'id' | 'name' | 'trialsDone'> & { deletedAt: string };

/** A run that still says `running` under a dead lease is interrupted. Reading never has to write that down. */
const RUNS = `(
  SELECT key, id, name, kind, question, experiment_file, engine_version, created_at, finished_at, deleted_at,
    tags, notes, trials_done, trials_planned, ooms, variants, shard, error,
    iif(lease IN (SELECT value FROM json_each(:deadLeases)), 'interrupted', status) AS status
  FROM runs)`;

const RECORD = `json_object('id', id, 'name', name, 'status', status, 'kind', kind, 'question', question,
  'experimentFile', experiment_file, 'engineVersion', engine_version, 'createdAt', created_at,
  'finishedAt', finished_at, 'tags', json(tags), 'notes', notes, 'trialsDone', trials_done,
  'trialsPlanned', trials_planned, 'variants', json(variants), 'shard', json(shard), 'error', json(error))`;

const MATCHES = `deleted_at IS NULL
  AND (:kind IS NULL OR kind = :kind)
  AND (:statuses = '[]' OR status IN (SELECT value FROM json_each(:statuses)))
  AND (:tags = '[]' OR NOT EXISTS (SELECT value FROM json_each(:tags) EXCEPT SELECT value FROM json_each(tags)))
  AND (:search = '' OR has_words(concat_ws(' ', id, name, question, experiment_file, notes,
    (SELECT group_concat(value, ' ') FROM json_each(tags))), :search))`;

const MOST_CANDIDATES = 6;

/** Version and fingerprint share a column, so that a release without fingerprints also sees another engine. */
function recordOf(row: string): RunRecord {
  const record = JSON.parse(row) as RunRecord;
  return { ...record, ...engineNamed(record.engineVersion) };
}

/** Reads runs. */
export class RunIndex {
  constructor(private readonly connection: Connection) {
    // LIKE knows the cases of ASCII alone, and would give % and _ a meaning.
    connection.db.function('has_words', { deterministic: true }, (text: string, search: string) => {
      const folded = text.toLowerCase();
      return Number(search.split(/\s+/).every((word) => folded.includes(word)));
    });
  }

  /** Asked before the rows are read, so that a run which ends in between is not taken for dead. */
  #deadLeases(): string {
    const tokens = this.connection
      .sql('SELECT lease FROM runs WHERE lease IS NOT NULL')
      .pluck()
      .all() as string[];
    return JSON.stringify(tokens.filter((token) => !isLeaseHeld(this.connection.path, token)));
  }

  #select(clauses: string, parameters: object): RunRecord[] {
    return this.connection.read(() => {
      const statement = this.connection.sql(`SELECT ${RECORD} FROM ${RUNS} WHERE ${clauses}`).pluck();
      const rows = statement.all({ deadLeases: this.#deadLeases(), ...parameters }) as string[];
      return rows.map(recordOf);
    });
  }

  /** Finds a deleted run too. */
  get(id: string): RunRecord | undefined {
    return this.#select('id = :id', { id })[0];
  }

  /** The first few runs that have this id; or else this name; or else an id that starts so. */
  candidates(text: string): RunRecord[] {
    for (const test of ['id = :text', 'name = :text', 'substr(id, 1, length(:text)) = lower(:text)']) {
      const found = this.#select(
        `deleted_at IS NULL AND ${test} ORDER BY key DESC LIMIT ${MOST_CANDIDATES}`,
        { text },
      );
      if (found.length > 0) return found;
    }
    return [];
  }

  list(query: RunQuery): { total: number; runs: RunRecord[] } {
    const { sort = 'createdAt', ascending = false, offset = 0, limit = -1 } = query;
    const filter = {
      kind: query.kind ?? null,
      statuses: JSON.stringify(query.statuses ?? []),
      tags: JSON.stringify(query.tags ?? []),
      search: (query.search ?? '').trim().toLowerCase(),
    };
    const direction = ascending ? 'ASC' : 'DESC';
    const order = `${ORDERS[sort]} ${direction}, key ${direction}`;
    const runs = this.#select(`${MATCHES} ORDER BY ${order} LIMIT :limit OFFSET :offset`, {
      ...filter,
      limit,
      offset,
    });
    if (offset === 0 && limit < 0) return { total: runs.length, runs };
    const total = this.connection.read(() => {
      const count = this.connection.sql(`SELECT count(*) FROM ${RUNS} WHERE ${MATCHES}`).pluck();
      return count.get({ deadLeases: this.#deadLeases(), ...filter }) as number;
    });
    return { total, runs };
  }

  /** Those that can still be restored, the last deleted first. */
  deleted(): DeletedRecord[] {
    const text = `SELECT id, name, trials_done AS trialsDone, deleted_at AS deletedAt FROM runs
                  WHERE deleted_at >= ? ORDER BY deleted_at DESC, key DESC`;
    return this.connection.read(() => this.connection.sql(text).all(earliestRestorable()) as DeletedRecord[]);
  }

  tags(): string[] {
    const text = `SELECT DISTINCT value FROM runs, json_each(tags) WHERE deleted_at IS NULL
                  ORDER BY value COLLATE NOCASE`;
    return this.connection.read(() => this.connection.sql(text).pluck().all() as string[]);
  }

  definition(id: string): RunDefinition {
    const text = `SELECT packed FROM definitions WHERE run = ${RUN_KEY}`;
    return unpackJson(this.connection.read(() => this.connection.sql(text).pluck().get(id) as Uint8Array));
  }

  /** Changes whenever another process has written to the database, or has died in the middle of a run. */
  outsideChanges(): string {
    const { db } = this.connection;
    return this.connection.read(() => `${db.pragma('data_version', { simple: true })} ${this.#deadLeases()}`);
  }
}
