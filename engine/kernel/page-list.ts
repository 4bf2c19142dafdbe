/** A slot holds a frame (above zero), a compressed page, or one of these. */
export const EMPTY = 0;
/** Absent like EMPTY, in a pager VMO; remembered only to count refaults. */
export const EVICTED = -1;
/** Zeros that hide a parent's page. */
export const ZERO_MARKER = -2;

export const isCompressed = (slot: number): boolean => slot < ZERO_MARKER;
export const compressedSlot = (storedBytes: number): number => ZERO_MARKER - storedBytes;
export const storedBytesOf = (slot: number): number => ZERO_MARKER - slot;

const CHUNK_SHIFT = 10;
const CHUNK_PAGES = 1 << CHUNK_SHIFT;
const UNUSED_CHUNK = new Int32Array(CHUNK_PAGES);

/** A VMO's slots by page number. Only stretches that were ever filled take memory. */
export class PageList {
  private readonly chunks: Int32Array[] = [];

  constructor(private readonly sizePages: number) {}

  /** `page` must be within the size. */
  get(page: number): number {
    const index = page >> CHUNK_SHIFT;
    return index < this.chunks.length ? this.chunks[index][page & (CHUNK_PAGES - 1)] : EMPTY;
  }

  set(page: number, slot: number): void {
    const index = page >> CHUNK_SHIFT;
    if (index >= this.chunks.length || this.chunks[index] === UNUSED_CHUNK) this.addChunk(index);
    this.chunks[index][page & (CHUNK_PAGES - 1)] = slot;
  }

  /** The first page from `start` whose slot is not EMPTY, or `end`. */
  nextFilled(start: number, end: number): number {
    const stop = Math.min(end, this.sizePages, this.chunks.length << CHUNK_SHIFT);
    for (let page = start; page < stop; page++) {
      const chunk = this.chunks[page >> CHUNK_SHIFT];
      if (chunk === UNUSED_CHUNK) page |= CHUNK_PAGES - 1;
      else if (chunk[page & (CHUNK_PAGES - 1)] !== EMPTY) return page;
    }
    return end;
  }

  /** Visits the slots that are not EMPTY, in order. The visitor may change them. */
  forEach(visit: (slot: number, page: number) => void, start = 0, end = this.sizePages): void {
    for (let page = this.nextFilled(start, end); page < end; page = this.nextFilled(page + 1, end)) {
      visit(this.get(page), page);
    }
  }

  private addChunk(index: number): void {
    while (this.chunks.length <= index) this.chunks.push(UNUSED_CHUNK);
    this.chunks[index] = new Int32Array(Math.min(CHUNK_PAGES, this.sizePages - (index << CHUNK_SHIFT)));
  }
}
