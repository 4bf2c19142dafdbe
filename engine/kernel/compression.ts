import { PAGE_BYTES, pagesFor } from '../sim/units';
import type { Kernel } from './kernel';
import { compressedSlot, storedBytesOf } from './page-list';
import { ALL_ZEROS, FAILED_RECLAIM_QUEUE } from './page-queues';
import { NO_FRAME } from './slots';
import type { CowPages } from './vmo';

const TRAILER_BYTES = 8;
const SLOT_BYTES = 64;
const RECORD_BYTES = 16;

/** What it takes to store compressor output of this size (RC-5). */
export const storedBytesFor = (outputBytes: number): number =>
  Math.ceil((outputBytes + TRAILER_BYTES) / SLOT_BYTES) * SLOT_BYTES + RECORD_BYTES;

/** Compressed anonymous pages and the memory that stores them, taken to be perfectly packed. */
export class Compression {
  readonly isEnabled: boolean;
  storedBytes = 0;
  storagePages = 0;
  private readonly thresholdBytes: number;

  constructor(private readonly kernel: Kernel) {
    const options = kernel.settings.bootOptions;
    this.isEnabled =
      options['kernel.compression.strategy'] !== 'none' &&
      options['kernel.compression.storage-strategy'] !== 'none';
    this.thresholdBytes = Math.floor((PAGE_BYTES * options['kernel.compression.threshold']) / 100);
  }

  /** The size to which a resident anonymous page compresses; 0 if it is all zeros. */
  outputBytes(cow: CowPages, page: number, frame: number): number {
    return this.kernel.queues.tagOf(frame) & ALL_ZEROS ? 0 : cow.traits.compressedBytes(page);
  }

  /** Tries to compress an unmapped page (RC-4). Returns whether its frame was freed. */
  compress(cow: CowPages, page: number, frame: number): boolean {
    const { costs, counters, queues, scheduler, store } = this.kernel;
    scheduler.owedNs += costs.compressNs;
    const outputBytes = this.outputBytes(cow, page, frame);
    if (outputBytes === 0) {
      store.freeZeros(cow, page, frame);
      return true;
    }
    if (outputBytes > this.thresholdBytes || !this.reserve(storedBytesFor(outputBytes))) {
      queues.move(frame, FAILED_RECLAIM_QUEUE);
      counters.failedCompressions++;
      return false;
    }
    store.free(frame, compressedSlot(storedBytesFor(outputBytes)));
    counters.compressedPages++;
    return true;
  }

  /** Returns the new frame. On NO_FRAME the thread is blocked or has an error. */
  decompress(cow: CowPages, page: number): number {
    const { costs, counters, memory, scheduler, store } = this.kernel;
    if (!memory.allocateOrWait()) return NO_FRAME;
    scheduler.owedNs += costs.decompressNs;
    counters.decompressedPages++;
    this.release(cow.pages.get(page));
    return store.install(cow, page, 0);
  }

  /** Makes room for one more stored page. The kernel does not wait for this memory (OOM-1). */
  reserve(bytes: number): boolean {
    for (; this.storagePages < pagesFor(this.storedBytes + bytes); this.storagePages++) {
      if (!this.kernel.memory.allocate()) return false;
    }
    this.storedBytes += bytes;
    return true;
  }

  release(slot: number): void {
    this.storedBytes -= storedBytesOf(slot);
    for (; this.storagePages > pagesFor(this.storedBytes); this.storagePages--) this.kernel.memory.release();
  }
}
