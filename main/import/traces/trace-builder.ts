import { formatCount } from '@engine/analysis/format';
import { InputError } from '@engine/input/input-error';
import { LIMITS } from '@engine/input/limits';
import { grouped, quote } from '@engine/input/text';
import { GIB, NS_PER_S, pageAt, pagesFor } from '@engine/sim/units';
import type { Trace, TraceVmo } from '@engine/workload/inputs';
import { type Account } from '../account';
import { READ_LIMITS } from '../limits';

export interface TraceReading {
  trace: Trace;
  account: Account;
}

type Columns = Omit<Trace, 'vmos'>;

const FIRST_CAPACITY = 1024;

function resized<T extends Columns[keyof Columns]>(column: T, rows: number): T {
  const copy = new (column.constructor as new (length: number) => T)(rows);
  copy.set(column.subarray(0, rows));
  return copy;
}

/** Gathers rows into a `Trace`, within the limits. Readers keep `line` current, for errors. */
export class TraceBuilder {
  line?: number;
  rows = 0;
  private readonly vmos: TraceVmo[] = [];
  private readonly vmoIndices = new Map<string, number>();
  private readonly columns: Columns = {
    timeNs: new Float64Array(FIRST_CAPACITY),
    vmo: new Uint32Array(FIRST_CAPACITY),
    firstPage: new Uint32Array(FIRST_CAPACITY),
    pageCount: new Uint32Array(FIRST_CAPACITY),
    op: new Uint8Array(FIRST_CAPACITY),
  };
  private earliestNs = Infinity;
  private latestNs = -Infinity;
  private rowsOutOfOrder = 0;

  constructor(private readonly file: string) {}

  error(message: string, suggestion?: string): InputError {
    return new InputError({ file: this.file, line: this.line, message, suggestion });
  }

  vmoIndex(process: string, name: string, kind: TraceVmo['kind']): number {
    const key = JSON.stringify([process, name]);
    let index = this.vmoIndices.get(key);
    if (index === undefined) {
      if (this.vmos.length === LIMITS.vmos) {
        throw this.error(`The trace has more than the limit of ${grouped(LIMITS.vmos)} VMOs`);
      }
      if (Math.max(process.length, name.length) > READ_LIMITS.nameCharacters) {
        throw this.error(
          `A name is longer than the limit of ${grouped(READ_LIMITS.nameCharacters)} characters`,
        );
      }
      // Cloned, because a substring would keep the whole chunk that it was cut from alive.
      index = this.vmos.push(structuredClone({ process, name, kind, sizePages: 0 })) - 1;
      this.vmoIndices.set(key, index);
    }
    if (this.vmos[index].kind !== kind) {
      throw this.error(`${quote(name)} is ${kind} here, but ${this.vmos[index].kind} in an earlier row`);
    }
    return index;
  }

  /** Adds a reference to every page that the bytes lie in. */
  add(timeNs: number, vmo: number, offsetBytes: number, lengthBytes: number, op: number): void {
    if (offsetBytes + lengthBytes > LIMITS.vmoBytes) {
      throw this.error(
        `The range ends past the limit of ${grouped(LIMITS.vmoBytes / GIB)} GiB for one VMO`,
        'Offsets count from the start of a file or mapping; they are not addresses.',
      );
    }
    if (this.rows === LIMITS.traceRows) {
      throw this.error(`The trace has more than the limit of ${grouped(LIMITS.traceRows)} rows`);
    }
    this.noteTime(timeNs);
    const { columns } = this;
    if (this.rows === columns.op.length) this.resize(Math.min(2 * this.rows, LIMITS.traceRows));
    const [row, firstPage, endPage] = [this.rows++, pageAt(offsetBytes), pagesFor(offsetBytes + lengthBytes)];
    columns.timeNs[row] = timeNs;
    columns.vmo[row] = vmo;
    columns.firstPage[row] = firstPage;
    columns.pageCount[row] = endPage - firstPage;
    columns.op[row] = op;
    if (endPage > this.vmos[vmo].sizePages) this.vmos[vmo].sizePages = endPage;
  }

  finish(account: Account): Trace {
    this.line = undefined;
    if (this.rows === 0) throw this.error('The trace holds no references');
    this.resize(this.rows);
    const { timeNs } = this.columns;
    for (let row = 0; row < this.rows; row++) timeNs[row] = Math.round(timeNs[row] - this.earliestNs);
    if (this.rowsOutOfOrder > 0) {
      this.sortByTime();
      account.assumed.push(`${formatCount(this.rowsOutOfOrder, 'row')} out of time order moved into place.`);
    }
    return { vmos: this.vmos, ...this.columns };
  }

  private noteTime(timeNs: number): void {
    if (timeNs < this.latestNs) this.rowsOutOfOrder++;
    else this.latestNs = timeNs;
    if (timeNs < this.earliestNs) this.earliestNs = timeNs;
    if (!(this.latestNs - this.earliestNs <= LIMITS.durationNs)) {
      const days = LIMITS.durationNs / NS_PER_S / 86_400;
      throw this.error(
        `The trace lasts longer than the limit of ${days} days`,
        'Check the unit of its times.',
      );
    }
  }

  private resize(rows: number): void {
    for (const [name, column] of Object.entries(this.columns)) {
      Object.assign(this.columns, { [name]: resized(column, rows) });
    }
  }

  private sortByTime(): void {
    const { timeNs } = this.columns;
    const order = new Uint32Array(this.rows)
      .map((_, row) => row)
      .sort((a, b) => timeNs[a] - timeNs[b] || a - b);
    for (const column of Object.values(this.columns)) {
      const unsorted = column.slice();
      for (let row = 0; row < this.rows; row++) column[row] = unsorted[order[row]];
    }
  }
}
