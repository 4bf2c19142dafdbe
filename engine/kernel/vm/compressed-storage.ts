import { pagesFor } from '../../sim/units';
import { storedBytesOf } from '../storage/page-list';
import type { PhysicalMemory } from './physical-memory';

const TRAILER_BYTES = 8;
const SLOT_BYTES = 64;
const RECORD_BYTES = 16;

/** What it takes to store compressor output of this size (RC-5). */
export const storedBytesFor = (outputBytes: number): number =>
  Math.ceil((outputBytes + TRAILER_BYTES) / SLOT_BYTES) * SLOT_BYTES + RECORD_BYTES;

/** The memory that holds compressed pages, taken to be perfectly packed (RC-5). */
export class CompressedStorage {
  storedBytes = 0;
  storagePages = 0;

  constructor(private readonly memory: PhysicalMemory) {}

  /** Makes room for one more stored page. The kernel does not wait for this memory (OOM-1). */
  reserve(bytes: number): boolean {
    for (; this.storagePages < pagesFor(this.storedBytes + bytes); this.storagePages++) {
      if (!this.memory.allocate()) return false;
    }
    this.storedBytes += bytes;
    return true;
  }

  release(slot: number): void {
    this.storedBytes -= storedBytesOf(slot);
    for (; this.storagePages > pagesFor(this.storedBytes); this.storagePages--) this.memory.release();
  }
}
