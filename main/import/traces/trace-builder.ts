import { formatCount } from '@engine/analysis/format';
import { InputError } from '@engine/input/input-error';
import { LIMITS } from '@engine/input/limits';
import { grouped, quote } from '@engine/input/text';
import { GIB, NS_PER_S, PAGE_BYTES, pageAt, pagesFor } from '@engine/sim/units';
import type { Trace, TraceVmo } from '@engine/workload/inputs';
import { type Account } from '../account';
import { READ_LIMITS } from '../limits';
import { closeGaps } from './close-gaps';
import { RowStore } from './row-store';

export interface TraceReading {
  trace: Trace;
  account: Account;
}

const PAGES_IN_64_BITS = 2 ** 64 / PAGE_BYTES;
const CHECK_UNITS = 'Check the units of offsets and lengths.';

/** Gathers rows into a `Trace`, within the limits. Readers keep `line` current, for errors. */
export class TraceBuilder {
  line?: number;
  private readonly rows = new RowStore();
  private readonly vmos: TraceVmo[] = [];
  private readonly vmoIndices = new Map<string, number>();

  constructor(private readonly file: string) {}

  get rowCount(): number {
    return this.rows.length;
  }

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
    const firstPage = pageAt(offsetBytes);
    this.addPages(timeNs, vmo, firstPage, pagesFor(offsetBytes + lengthBytes) - firstPage, op);
  }

  /** Takes any page of a 64-bit space. If the VMOs come out too large, `finish` shortens their unused stretches. */
  addPages(timeNs: number, vmo: number, firstPage: number, pageCount: number, op: number): void {
    const endPage = firstPage + pageCount;
    if (endPage > PAGES_IN_64_BITS) throw this.error('The range ends past the limit of 64 bits', CHECK_UNITS);
    if (pageCount > LIMITS.vmoBytes / PAGE_BYTES) {
      throw this.error(
        `The range is longer than the limit of ${grouped(LIMITS.vmoBytes / GIB)} GiB`,
        CHECK_UNITS,
      );
    }
    if (this.rows.length === LIMITS.traceRows) {
      throw this.error(`The trace has more than the limit of ${grouped(LIMITS.traceRows)} rows`);
    }
    this.rows.push(timeNs, vmo, firstPage, pageCount, op);
    if (endPage > this.vmos[vmo].sizePages) this.vmos[vmo].sizePages = endPage;
    if (!(this.rows.spanNs <= LIMITS.durationNs)) {
      const days = LIMITS.durationNs / NS_PER_S / 86_400;
      throw this.error(
        `The trace lasts longer than the limit of ${days} days`,
        'Check the unit of its times.',
      );
    }
  }

  finish(account: Account): Trace {
    this.line = undefined;
    if (this.rows.length === 0) throw this.error('The trace holds no references');
    if (this.rows.outOfOrder > 0) {
      account.assumed.push(`${formatCount(this.rows.outOfOrder, 'row')} out of time order moved into place.`);
    }
    const fit = closeGaps(this.rows, this.vmos);
    if (fit === 'too-large') {
      throw this.error(
        `Even without its unused stretches, the trace passes the limit of ${grouped(LIMITS.vmoBytes / GIB)} GiB for one VMO, or what one process can map`,
        'Import a part of it.',
      );
    }
    if (fit === 'moved') {
      account.assumed.push(
        "The offsets span more than the lab can map, so long unused stretches are shortened. Pages keep their order and their neighbours, but not the file's offsets.",
      );
    }
    return { vmos: this.vmos, ...this.rows.takeColumns() };
  }
}
