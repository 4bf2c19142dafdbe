import { grown } from '../sim/arrays';

/** A resident page is known by the index of its slot, called its frame. The first two chunks are no VMO's. */
export const NO_FRAME = 0;
export const CHUNK_SHIFT = 7;
export const CHUNK_SLOTS = 1 << CHUNK_SHIFT;
/** The shared page of zeros that reads of untouched anonymous memory see. */
export const ZERO_FRAME = CHUNK_SLOTS;
const RESERVED_CHUNKS = 2;

/** Fields of a chunk's record. */
const OWNER = 0;
const FIRST_PAGE = 1;

/**
 * One word for each page of each VMO, handed out in chunks. A resident page's word is positive and belongs to
 * `PageQueues`; `page-list.ts` has the other values. Keeping state by page, not by physical frame, puts
 * neighbouring pages in one line of the host's cache, and the kernel nearly always works on neighbours.
 */
export class Slots {
  words: Int32Array;
  private records: Int32Array;
  private readonly spareChunks: number[] = [];
  private chunkCount = RESERVED_CHUNKS;

  constructor(expectedPages: number) {
    const chunks = RESERVED_CHUNKS + (expectedPages >> CHUNK_SHIFT);
    this.words = new Int32Array(chunks * CHUNK_SLOTS);
    this.records = new Int32Array(2 * chunks);
  }

  /** Returns the first slot of an empty chunk. */
  takeChunk(ownerId: number, firstPage: number): number {
    const chunk = this.spareChunks.pop() ?? this.chunkCount++;
    if (2 * chunk === this.records.length) {
      this.words = grown(this.words);
      this.records = grown(this.records);
    }
    this.records[2 * chunk + OWNER] = ownerId;
    this.records[2 * chunk + FIRST_PAGE] = firstPage;
    return chunk << CHUNK_SHIFT;
  }

  /** The chunk must be empty again. */
  releaseChunk(firstSlot: number): void {
    this.setOwner(firstSlot, 0);
    this.spareChunks.push(firstSlot >> CHUNK_SHIFT);
  }

  setOwner(firstSlot: number, ownerId: number): void {
    this.records[2 * (firstSlot >> CHUNK_SHIFT) + OWNER] = ownerId;
  }

  /** The id of the `CowPages` that holds the frame. */
  ownerOf(frame: number): number {
    return this.records[2 * (frame >> CHUNK_SHIFT) + OWNER];
  }

  pageOf(frame: number): number {
    return this.records[2 * (frame >> CHUNK_SHIFT) + FIRST_PAGE] + (frame & (CHUNK_SLOTS - 1));
  }
}
