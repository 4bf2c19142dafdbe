/// <reference lib="es2024.arraybuffer" />
import type { Trace } from '@engine/workload/inputs';

type Columns = Omit<Trace, 'vmos'>;

/** `farPage` stands in for `firstPage` in a block that has a page number too large for it. */
type Block = Columns & { farPage?: Float64Array };

const LAST_NEAR_PAGE = 2 ** 32 - 1;
const BLOCK_ROWS = 2 ** 16;

const columnsFor = (
  rows: number,
  bufferOf = (bytes: number): ArrayBuffer => new ArrayBuffer(bytes),
): Columns => ({
  timeNs: new Float64Array(bufferOf(8 * rows)),
  vmo: new Uint32Array(bufferOf(4 * rows)),
  firstPage: new Uint32Array(bufferOf(4 * rows)),
  pageCount: new Uint32Array(bufferOf(4 * rows)),
  op: new Uint8Array(bufferOf(rows)),
});

/** Shrinking a resizable buffer returns its memory at once, where garbage would stay until collected. */
const newBlock = (): Columns =>
  columnsFor(BLOCK_ROWS, (bytes) => new ArrayBuffer(bytes, { maxByteLength: bytes }));

function release(block: Columns): void {
  for (const column of Object.values(block)) (column.buffer as ArrayBuffer).resize(0);
}

/** Where `value` is, or would go. */
export function firstIndexOf(sorted: Float64Array, value: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Keeps rows in blocks, each freed as it is copied out, so that a long trace is never in memory twice. */
export class RowStore {
  length = 0;
  /** Rows with an earlier time than one before them. */
  outOfOrder = 0;
  private earliestNs = Infinity;
  private latestNs = -Infinity;
  private readonly blocks: Block[] = [];

  get spanNs(): number {
    return this.latestNs - this.earliestNs;
  }

  push(timeNs: number, vmo: number, firstPage: number, pageCount: number, op: number): void {
    const at = this.length++ % BLOCK_ROWS;
    if (at === 0) this.blocks.push(newBlock());
    const block = this.blocks[this.blocks.length - 1];
    block.timeNs[at] = timeNs;
    block.vmo[at] = vmo;
    if (firstPage > LAST_NEAR_PAGE) block.farPage ??= Float64Array.from(block.firstPage);
    (block.farPage ?? block.firstPage)[at] = firstPage;
    block.pageCount[at] = pageCount;
    block.op[at] = op;
    if (timeNs < this.latestNs) this.outOfOrder++;
    else this.latestNs = timeNs;
    if (timeNs < this.earliestNs) this.earliestNs = timeNs;
  }

  forEach(visit: (vmo: number, firstPage: number, pageCount: number, op: number) => void): void {
    this.blocks.forEach(({ vmo, firstPage, farPage, pageCount, op }, index) => {
      for (let at = 0; at < this.rowsIn(index); at++)
        visit(vmo[at], (farPage ?? firstPage)[at], pageCount[at], op[at]);
    });
  }

  /** Gives every row a new first page, which must fit 32 bits. */
  movePages(moved: (vmo: number, page: number) => number): void {
    this.blocks.forEach((block, index) => {
      const pages = block.farPage ?? block.firstPage;
      for (let at = 0; at < this.rowsIn(index); at++) block.firstPage[at] = moved(block.vmo[at], pages[at]);
      delete block.farPage;
    });
  }

  private rowsIn(block: number): number {
    return Math.min(BLOCK_ROWS, this.length - block * BLOCK_ROWS);
  }

  /** In time order, ties as they came, with times in whole nanoseconds from the earliest. Empties the store. */
  takeColumns(): Columns {
    const blocks = this.blocks.splice(0);
    const columns = columnsFor(this.length);
    const timeOf = (row: number): number =>
      Math.round(blocks[Math.floor(row / BLOCK_ROWS)].timeNs[row % BLOCK_ROWS] - this.earliestNs);
    for (let row = 0; row < this.length; row++) columns.timeNs[row] = timeOf(row);

    // Sorting the bare times and looking each row up takes far less time and memory than sorting rows.
    const tiesPlaced = this.outOfOrder > 0 ? new Uint32Array(this.length) : undefined;
    if (tiesPlaced) columns.timeNs.sort();
    for (let row = 0; row < this.length; row++) {
      let to = row;
      if (tiesPlaced) {
        const first = firstIndexOf(columns.timeNs, timeOf(row));
        to = first + tiesPlaced[first]++;
      }
      const block = blocks[Math.floor(row / BLOCK_ROWS)];
      const at = row % BLOCK_ROWS;
      columns.vmo[to] = block.vmo[at];
      columns.firstPage[to] = block.firstPage[at];
      columns.pageCount[to] = block.pageCount[at];
      columns.op[to] = block.op[at];
      if (at === BLOCK_ROWS - 1) release(block);
    }
    return columns;
  }
}
