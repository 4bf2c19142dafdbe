import type { Basics } from '../base/basics';
import { EMPTY, isCompressed } from '../storage/page-list';
import { NO_FRAME, type Slots, ZERO_FRAME } from '../storage/slots';
import type { CompressedStorage } from './compressed-storage';
import type { DirtyPages } from './dirty-pages';
import type { LoanedFrames } from './loaned-frames';
import { ALL_ZEROS, type PageQueues } from './page-queues';
import type { PageStore } from './page-store';
import type { PageTables } from './page-tables';
import type { Pager } from './pager';
import type { PhysicalMemory } from './physical-memory';
import { type CowPages, firstViewer, isPrefetch, type Need, type PageFinder } from './vmo';

interface Parts extends Basics<'costs' | 'counters' | 'scheduler' | 'stalls'> {
  readonly memory: PhysicalMemory;
  readonly loans: LoanedFrames;
  readonly slots: Slots;
  readonly queues: PageQueues;
  readonly pageTables: PageTables;
  readonly compressedStorage: CompressedStorage;
  readonly finder: PageFinder;
  readonly store: PageStore;
  readonly dirtyPages: DirtyPages;
  readonly pager: Pager;
}

/** Gets the page that an access or an op needs: from the pager, by decompressing, by zero fill or by copy on write. */
export class PageLookup {
  constructor(private readonly parts: Parts) {}

  /**
   * The frame for a page. A pager request takes in the missing pages up to `end` (PG-1). On NO_FRAME the thread is
   * blocked or has an error.
   */
  require(cow: CowPages, page: number, need: Need, end: number, wakesEarly = false): number {
    const { dirtyPages, finder, pager, scheduler, store } = this.parts;
    let frame = finder.find(cow, page);
    const { owner, ownerPage } = finder;
    const onlyReads = need === 'read' || isPrefetch(need);
    if (frame <= EMPTY) {
      if (owner.isPager) {
        // Joining comes before `missingRun`, which a long read would otherwise repeat each time that it wakes early.
        if (pager.join(owner, ownerPage, wakesEarly)) return NO_FRAME;
        const missingEnd = ownerPage + this.missingRun(cow, page, end, owner);
        const wanted = { start: ownerPage, end: missingEnd, need, rangeEnd: ownerPage + end - page };
        if (!pager.read(owner, wanted, wakesEarly)) return NO_FRAME;
        frame = owner.pages.get(ownerPage);
      } else if (isCompressed(frame)) {
        frame = this.decompress(owner, ownerPage);
        if (frame === NO_FRAME) return NO_FRAME;
      } else if (cow.discardState === 'discarded') {
        scheduler.fail('ZX_ERR_NOT_FOUND'); // RC-6
        return NO_FRAME;
      } else {
        return onlyReads
          ? ZERO_FRAME
          : this.allocate(cow, page, ALL_ZEROS, store.queueForZeroFill(cow, need));
      }
    }
    if (onlyReads) return frame;
    if (owner !== cow) return this.fork(cow, page, owner, ownerPage, need);
    if (need === 'own' || !cow.isPager) return frame;
    return this.unloan(cow, frame) && dirtyPages.makeDirty(cow, frame) ? frame : NO_FRAME;
  }

  /** Copies a page of `owner` off a loaned frame, if it is on one (LOAN-4). On false the thread is blocked or has an error. */
  unloan(owner: CowPages, frame: number): boolean {
    const { costs, loans, memory, pageTables, scheduler, slots } = this.parts;
    if (!loans.holds(frame)) return true;
    if (!memory.allocateOrWait()) return false;
    scheduler.owedNs += costs.allocateNs;
    pageTables.changeVmoRange(owner, slots.pageOf(frame), slots.pageOf(frame) + 1, 'unmap');
    loans.takeBack(frame);
    return true;
  }

  /** RC-5. Returns the new frame. On NO_FRAME the thread is blocked or has an error. */
  decompress(cow: CowPages, page: number): number {
    const { compressedStorage, costs, counters, memory, scheduler, stalls, store } = this.parts;
    if (!memory.allocateOrWait()) return NO_FRAME;
    scheduler.owedNs += costs.decompressNs;
    if (stalls.isExpanded) scheduler.current.owedStallNs += costs.decompressNs; // STALL-1
    counters.decompressedPages++;
    compressedStorage.release(cow.pages.get(page));
    return store.install(cow, page, 0);
  }

  /** How many pages from `page` on are missing from the pager VMO `root` and not hidden by a clone's own. */
  private missingRun(cow: CowPages, page: number, end: number, root: CowPages): number {
    const { finder } = this.parts;
    let next = page + 1;
    while (next < end && finder.find(cow, next) <= EMPTY && finder.owner === root) next++;
    return next - page;
  }

  /** Copy on write. The last to see a shared page takes it without a copy (OP-10). */
  private fork(cow: CowPages, page: number, owner: CowPages, ownerPage: number, need: Need): number {
    const { counters, queues, store } = this.parts;
    const source = owner.pages.get(ownerPage);
    queues.markAccessed(source);
    if (owner.isHidden && !firstViewer(owner, ownerPage, cow)) {
      const moved = store.transfer(owner, ownerPage, cow, page);
      if (owner.highPriorityCount > 0) queues.move(moved, store.queueFor(cow));
      return moved;
    }
    const frame = this.allocate(cow, page, queues.tagOf(source) & ALL_ZEROS, store.queueFor(cow));
    if (frame === NO_FRAME) return NO_FRAME;
    if (need !== 'own') store.noteTouch(source, false);
    counters.copiedPages++;
    return frame;
  }

  private allocate(cow: CowPages, page: number, flags: number, queue: number): number {
    const { costs, memory, pageTables, scheduler, store } = this.parts;
    if (!memory.allocateOrWait()) return NO_FRAME;
    scheduler.owedNs += costs.allocateNs;
    pageTables.changeVmoRange(cow, page, page + 1, 'unmap');
    return store.install(cow, page, flags, queue);
  }
}
