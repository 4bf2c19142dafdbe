import { Timer } from '../../sim/clock';
import { NS_PER_S } from '../../sim/units';
import type { Basics } from '../base/basics';
import { NO_FRAME, type Slots } from '../storage/slots';
import { ANONYMOUS_QUEUE, type PageQueues, ZERO_FORK_QUEUE } from '../vm/page-queues';
import type { PageStore } from '../vm/page-store';
import type { CowPages } from '../vm/vmo';
import type { VmoTree } from '../vm/vmo-tree';
import type { Compressor } from './compressor';

interface Parts extends Basics<'clock' | 'settings'> {
  readonly slots: Slots;
  readonly queues: PageQueues;
  readonly store: PageStore;
  readonly vmos: VmoTree;
  readonly compressor: Compressor;
}

export interface ZeroScanShortcut {
  /** Scans some of the zero forks from `frame`, the first in their queue, and returns how many. */
  keepZeroForks(cow: CowPages, frame: number, mostPages: number): number;
}

/** Frees the pages that a write fault made and that still hold only zeros (SCAN-2). */
export class ZeroScanner {
  shortcut: ZeroScanShortcut | undefined = undefined;
  private readonly pagesPerScan: number;
  private readonly timer = new Timer(() => this.scan());

  constructor(private readonly parts: Parts) {
    this.pagesPerScan = parts.settings.bootOptions['kernel.page-scanner.zero-page-scans-per-second'];
  }

  start(): void {
    const { settings, store } = this.parts;
    if (settings.bootOptions['kernel.page-scanner.start-at-boot'] && this.pagesPerScan > 0)
      store.onZeroFork = () => this.planScan();
  }

  /** Scans fall on whole seconds, and are skipped while there is nothing to scan. */
  private planScan(): void {
    const { clock } = this.parts;
    if (!this.timer.isSet) clock.set(this.timer, (Math.floor(clock.nowNs / NS_PER_S) + 1) * NS_PER_S);
  }

  private scan(): void {
    const { queues, vmos } = this.parts;
    for (let left = this.pagesPerScan; left > 0;) {
      const frame = queues.lists.first(ZERO_FORK_QUEUE);
      if (frame === NO_FRAME) return;
      const cow = vmos.ownerOf(frame);
      const kept = this.shortcut?.keepZeroForks(cow, frame, left) ?? 0;
      if (kept === 0) this.scanPage(cow, frame);
      left -= Math.max(kept, 1);
    }
    this.planScan();
  }

  private scanPage(cow: CowPages, frame: number): void {
    const { compressor, queues, slots, store } = this.parts;
    const page = slots.pageOf(frame);
    if (compressor.outputBytes(cow, page, frame) === 0) store.freeZeros(cow, page, frame);
    // Even with `reclaim_anonymous`, so such a page never ages.
    else queues.move(frame, ANONYMOUS_QUEUE);
  }
}
