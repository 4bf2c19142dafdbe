import { grown } from '../../sim/arrays';
import { CHUNK_SHIFT, CHUNK_SLOTS, type Slots } from './slots';

/** A slot holds a frame (above zero), a compressed page, or one of these. */
export const EMPTY = 0;
/** Absent like EMPTY, in a pager VMO; remembered only to count refaults. */
export const EVICTED = -1;
/** Zeros that hide a parent's page. */
export const ZERO_MARKER = -2;

export const isCompressed = (slot: number): boolean => slot < ZERO_MARKER;
export const compressedSlot = (storedBytes: number): number => ZERO_MARKER - storedBytes;
export const storedBytesOf = (slot: number): number => ZERO_MARKER - slot;

const NO_CHUNKS = new Int32Array(0);

/** A VMO's slots by page number. Only stretches that were ever filled take memory. */
export class PageList {
  /** The first slot of each chunk. A missing chunk has 0, where the slots stay EMPTY. */
  private chunks: Int32Array = NO_CHUNKS;

  constructor(
    private readonly slots: Slots,
    private readonly ownerId: number,
  ) {}

  /** Where the page's word is, for reading. */
  indexOf(page: number): number {
    const chunk = page >> CHUNK_SHIFT;
    return (chunk < this.chunks.length ? this.chunks[chunk] : 0) + (page & (CHUNK_SLOTS - 1));
  }

  get(page: number): number {
    const index = this.indexOf(page);
    const word = this.slots.words[index];
    return word > EMPTY ? index : word;
  }

  /** Where the page's word is, for writing: its frame, once `PageQueues` has added it. */
  claim(page: number): number {
    const index = this.indexOf(page);
    return index >= CHUNK_SLOTS ? index : this.addChunk(page >> CHUNK_SHIFT) + index;
  }

  /** For anything but a frame. */
  set(page: number, slot: number): void {
    const index = this.claim(page);
    this.slots.words[index] = slot;
  }

  /** The first page from `start` whose slot is not EMPTY, or `end`. */
  nextFilled(start: number, end: number): number {
    const stop = Math.min(end, this.chunks.length << CHUNK_SHIFT);
    for (let page = start; page < stop; page++) {
      const index = this.indexOf(page);
      if (index < CHUNK_SLOTS) page |= CHUNK_SLOTS - 1;
      else if (this.slots.words[index] !== EMPTY) return page;
    }
    return end;
  }

  /** Visits the slots that are not EMPTY, in order. The visitor may change them. */
  forEach(
    visit: (slot: number, page: number) => void,
    start = 0,
    end = this.chunks.length << CHUNK_SHIFT,
  ): void {
    for (let page = this.nextFilled(start, end); page < end; page = this.nextFilled(page, end)) {
      const stop = Math.min(end, (page | (CHUNK_SLOTS - 1)) + 1);
      for (let index = this.indexOf(page); page < stop; page++, index++) {
        const word = this.slots.words[index];
        if (word !== EMPTY) visit(word > EMPTY ? index : word, page);
      }
    }
  }

  /** Visits each word of the slots' bitmaps that this list has, by the first of its 32 slots. */
  forEachGroup(visit: (firstSlot: number) => void): void {
    const { chunks } = this;
    for (let chunk = 0; chunk < chunks.length; chunk++)
      for (let slot = 0; slot < CHUNK_SLOTS && chunks[chunk] !== 0; slot += 32) visit(chunks[chunk] + slot);
  }

  /** Takes over all of another list's pages, which keep their frames. This list must be new. */
  takeAllFrom(other: PageList): void {
    this.chunks = other.chunks;
    other.chunks = NO_CHUNKS;
    for (const firstSlot of this.chunks) if (firstSlot !== 0) this.slots.setOwner(firstSlot, this.ownerId);
  }

  /** Gives the slots back. They must all be EMPTY. */
  release(): void {
    for (const firstSlot of this.chunks) if (firstSlot !== 0) this.slots.releaseChunk(firstSlot);
    this.chunks = NO_CHUNKS;
  }

  private addChunk(chunk: number): number {
    if (chunk >= this.chunks.length) this.chunks = grown(this.chunks, chunk + 1);
    return (this.chunks[chunk] = this.slots.takeChunk(this.ownerId, chunk << CHUNK_SHIFT));
  }
}
