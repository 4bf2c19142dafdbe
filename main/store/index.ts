import { Connection } from './connection';
import { InputTable } from './input-table';
import { RunIndex } from './run-index';
import { RunWriter } from './run-writer';
import { TrialTable } from './trial-table';

/** The saved runs. Any number of processes may have one database open; within each, one thread. */
export class Store {
  readonly runs: RunIndex;
  readonly writer: RunWriter;
  readonly trials: TrialTable;
  readonly inputs: InputTable;
  readonly #connection: Connection;

  constructor(path: string) {
    this.#connection = new Connection(path);
    this.runs = new RunIndex(this.#connection);
    this.trials = new TrialTable(this.#connection);
    this.inputs = new InputTable(this.#connection);
    this.writer = new RunWriter(this.#connection, this.inputs);
  }

  /** Makes several changes all or none. */
  transaction<Value>(body: () => Value): Value {
    return this.#connection.write(body);
  }

  close(): void {
    this.#connection.db.close();
  }
}
