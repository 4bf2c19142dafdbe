import { grown } from '../../sim/arrays';
import { SpareArray } from '../../sim/spare-array';

/** A resident page is known by the index of its slot, called its frame. The first two chunks are no VMO's. */
export const NO_FRAME = 0;
export const CHUNK_SHIFT = 7;
export const CHUNK_SLOTS = 1 << CHUNK_SHIFT;
/** The shared page of zeros that reads of untouched anonymous memory see. */
export const ZERO_FRAME = CHUNK_SLOTS;
const RESERVED_CHUNKS = 2;
const SLOTS_PER_FRAME = 4;

/** Fields of a chunk's record. */
const OWNER = 0;
const FIRST_PAGE = 1;

const spareWords = new SpareArray();

/**
 * One word for each page of each VMO, handed out in chunks. A resident page's word is positive and belongs to
 * `PageQueues`; `page-list.ts` has the other values. Keeping state by page, not by physical frame, puts
 * neighbouring pages in one line of the host's cache, and the kernel nearly always works on neighbours.
 */
export class Slots {
  words: Int32Array;
  /** A bit for each slot that holds a resident page. Both bitmaps repeat the words, so that 32 can be read at once. */
  resident: Int32Array;
  /** A bit for each page that is singled out: isolated or always needed. Evicting a window changes no other (RC-2). */
  singledOut: Int32Array;
  private records: Int32Array;
  private readonly spareChunks: number[] = [];
  private chunkCount = RESERVED_CHUNKS;

  constructor(expectedPages: number) {
    // Room that is never used costs the host nothing, while growing means copying.
    const chunks = RESERVED_CHUNKS + ((SLOTS_PER_FRAME * expectedPages) >> CHUNK_SHIFT);
    this.words = spareWords.take(chunks * CHUNK_SLOTS);
    this.resident = new Int32Array(this.words.length >> 5);
    this.singledOut = new Int32Array(this.words.length >> 5);
    this.records = new Int32Array(2 * (this.words.length >> CHUNK_SHIFT));
  }

  dispose(): void {
    spareWords.keep(this.words, this.chunkCount * CHUNK_SLOTS);
  }

  /** Returns the first slot of an empty chunk. */
  takeChunk(ownerId: number, firstPage: number): number {
    const chunk = this.spareChunks.pop() ?? this.chunkCount++;
    if (2 * chunk === this.records.length) {
      this.words = grown(this.words);
      this.resident = grown(this.resident);
      this.singledOut = grown(this.singledOut);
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
