import type { Basics } from '../base/basics';
import { EMPTY } from '../storage/page-list';
import { DIRTY_QUEUE, type PageQueues } from './page-queues';
import type { PageStore } from './page-store';
import type { PageTables } from './page-tables';
import type { CowPages } from './vmo';

interface Parts extends Basics<'counters'> {
  readonly queues: PageQueues;
  readonly pageTables: PageTables;
  readonly store: PageStore;
}

/** The filesystem's side of writes. It decides when to write back. */
export interface WriteWatcher {
  /** Asked before a clean page is written. On false it has blocked the thread. */
  approve(): boolean;
  onDirtied(cow: CowPages): void;
}

/** Written pages of pager VMOs, which cannot be evicted until they are written back. */
export class DirtyPages {
  /** Without one, nothing is ever written back. */
  watcher: WriteWatcher | undefined = undefined;

  constructor(private readonly parts: Parts) {}

  /** On false the thread is blocked. */
  makeDirty(cow: CowPages, frame: number): boolean {
    const { queues } = this.parts;
    if (queues.queueOf(frame) === DIRTY_QUEUE) return true;
    if (this.watcher?.approve() === false) return false;
    queues.move(frame, DIRTY_QUEUE);
    cow.dirtyPages++;
    this.watcher?.onDirtied(cow);
    return true;
  }

  writeBack(cow: CowPages): void {
    const { counters, pageTables, queues, store } = this.parts;
    cow.dirtyPages = 0;
    pageTables.changeVmoRange(cow, 0, cow.sizePages, 'remove-write');
    cow.pages.forEach((slot) => {
      if (slot <= EMPTY || queues.queueOf(slot) !== DIRTY_QUEUE) return;
      queues.move(slot, store.queueFor(cow));
      counters.writtenBackPages++;
    });
  }
}
