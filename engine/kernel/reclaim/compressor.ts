import { PAGE_BYTES } from '../../sim/units';
import type { Basics } from '../base/basics';
import { compressedSlot } from '../storage/page-list';
import { storedBytesFor, type CompressedStorage } from '../vm/compressed-storage';
import { ALL_ZEROS, FAILED_RECLAIM_QUEUE, type PageQueues } from '../vm/page-queues';
import type { PageStore } from '../vm/page-store';
import { compressedBytesOf, type CowPages } from '../vm/vmo';

interface Parts extends Basics<'costs' | 'counters' | 'scheduler' | 'settings'> {
  readonly queues: PageQueues;
  readonly compressedStorage: CompressedStorage;
  readonly store: PageStore;
}

/** Compresses anonymous pages (RC-4). */
export class Compressor {
  readonly isEnabled: boolean;
  private readonly thresholdBytes: number;

  constructor(private readonly parts: Parts) {
    const options = parts.settings.bootOptions;
    this.isEnabled =
      options['kernel.compression.strategy'] !== 'none' &&
      options['kernel.compression.storage-strategy'] !== 'none';
    this.thresholdBytes = Math.floor((PAGE_BYTES * options['kernel.compression.threshold']) / 100);
  }

  /** The size to which a resident anonymous page compresses; 0 if it is all zeros. */
  outputBytes(cow: CowPages, page: number, frame: number): number {
    const { queues, settings } = this.parts;
    const bytes = queues.tagOf(frame) & ALL_ZEROS ? 0 : compressedBytesOf(cow.traits, page);
    if (!settings.compressibility || bytes === 0 || bytes === PAGE_BYTES) return bytes;
    return Math.max(1, Math.round(PAGE_BYTES * (1 - settings.compressibility.fraction)));
  }

  /** Tries to compress an unmapped page (RC-4). Returns whether its frame was freed. */
  compress(cow: CowPages, page: number, frame: number): boolean {
    const { compressedStorage, costs, counters, queues, scheduler, store } = this.parts;
    scheduler.owedNs += costs.compressNs;
    const outputBytes = this.outputBytes(cow, page, frame);
    if (outputBytes === 0) {
      store.freeZeros(cow, page, frame);
      return true;
    }
    if (outputBytes > this.thresholdBytes || !compressedStorage.reserve(storedBytesFor(outputBytes))) {
      queues.move(frame, FAILED_RECLAIM_QUEUE);
      counters.failedCompressions++;
      return false;
    }
    store.free(frame, compressedSlot(storedBytesFor(outputBytes)));
    counters.compressedPages++;
    return true;
  }
}
