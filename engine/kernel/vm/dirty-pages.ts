import { Timer } from '../../sim/clock';
import type { Basics } from '../base/basics';
import { EMPTY } from '../storage/page-list';
import { DIRTY_QUEUE, type PageQueues } from './page-queues';
import type { PageStore } from './page-store';
import type { PageTables } from './page-tables';
import type { CowPages } from './vmo';

interface Parts extends Basics<'clock' | 'counters' | 'settings'> {
  readonly queues: PageQueues;
  readonly pageTables: PageTables;
  readonly store: PageStore;
}

/** Written pages of pager VMOs, which cannot be evicted until they are written back. */
export class DirtyPages {
  constructor(private readonly parts: Parts) {}

  makeDirty(cow: CowPages, frame: number): void {
    const { clock, queues, settings } = this.parts;
    if (queues.queueOf(frame) !== DIRTY_QUEUE) queues.move(frame, DIRTY_QUEUE);
    if (cow.hasDirtyPages) return;
    cow.hasDirtyPages = true;
    if (settings.pager.writeBackDelayNs === Infinity) return;
    clock.set(new Timer(() => this.writeBack(cow)), clock.nowNs + settings.pager.writeBackDelayNs);
  }

  private writeBack(cow: CowPages): void {
    const { counters, pageTables, queues, store } = this.parts;
    cow.hasDirtyPages = false;
    pageTables.changeVmoRange(cow, 0, cow.sizePages, 'remove-write');
    cow.pages.forEach((slot) => {
      if (slot <= EMPTY || queues.queueOf(slot) !== DIRTY_QUEUE) return;
      queues.move(slot, store.queueFor(cow));
      counters.writtenBackPages++;
    });
  }
}
