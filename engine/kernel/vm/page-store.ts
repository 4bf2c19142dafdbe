import type { Basics } from '../base/basics';
import { EMPTY, EVICTED, isCompressed, ZERO_MARKER } from '../storage/page-list';
import type { Slots } from '../storage/slots';
import type { CompressedStorage } from './compressed-storage';
import type { LoanedFrames } from './loaned-frames';
import {
  ALL_ZEROS,
  ANONYMOUS_QUEUE,
  DIRTY_QUEUE,
  HIGH_PRIORITY_QUEUE,
  UNUSED,
  WIRED_QUEUE,
  ZERO_FORK_QUEUE,
  type PageQueues,
} from './page-queues';
import type { PageTables } from './page-tables';
import type { PhysicalMemory } from './physical-memory';
import type { CowPages, Need } from './vmo';

interface Parts extends Basics<'counters' | 'settings'> {
  readonly memory: PhysicalMemory;
  readonly loans: LoanedFrames;
  readonly slots: Slots;
  readonly queues: PageQueues;
  readonly pageTables: PageTables;
  readonly compressedStorage: CompressedStorage;
}

export interface FreeShortcut {
  /** Frees some of the resident pages from `frame`, which nothing maps, and returns how many. */
  free(frame: number, mostPages: number, slot: number): number;
}

/** Puts pages into VMOs and their queues, and takes them out. */
export class PageStore {
  /** Tells the zero scanner that it has work. */
  onZeroFork: () => void = () => {};
  freeShortcut: FreeShortcut | undefined = undefined;
  private readonly reclaimsAnonymous: boolean;
  private readonly reclaimsZeroForks: boolean;

  constructor(private readonly parts: Parts) {
    const options = parts.settings.bootOptions;
    this.reclaimsAnonymous = options['kernel.compression.reclaim_anonymous'];
    this.reclaimsZeroForks = this.reclaimsAnonymous && options['kernel.compression.reclaim_zero_forks'];
  }

  /** Whether a mapping of `cow` may write to this frame without a fault. */
  isWritable(cow: CowPages, frame: number): boolean {
    const { queues, slots } = this.parts;
    return cow.isPager ? queues.queueOf(frame) === DIRTY_QUEUE : slots.ownerOf(frame) === cow.id;
  }

  /** Keeps track of what only the lab knows: whether a prefetch paid off, and whether a page is still zeros. */
  noteTouch(frame: number, isWrite: boolean): void {
    const flags = this.parts.queues.clearFlags(frame, isWrite ? UNUSED | ALL_ZEROS : UNUSED);
    if (flags & UNUSED) this.parts.counters.unusedPrefetchedPages--;
  }

  /** The queue in which a clean page of this node starts. */
  queueFor(cow: CowPages): number {
    if (cow.kind === 'wired') return WIRED_QUEUE;
    if (cow.highPriorityCount > 0) return HIGH_PRIORITY_QUEUE;
    const isInUse = cow.kind === 'discardable' && cow.discardState !== 'reclaimable';
    const ages = cow.isPager || (this.reclaimsAnonymous && !isInUse);
    return ages ? this.parts.queues.newestQueue : ANONYMOUS_QUEUE;
  }

  /** The same for a new page of zeros. A zero fork also gets a scan planned. */
  queueForZeroFill(cow: CowPages, need: Need): number {
    const isZeroFork = need === 'store' && cow.kind === 'anonymous' && cow.highPriorityCount === 0;
    if (!isZeroFork || this.reclaimsZeroForks) return this.queueFor(cow);
    this.onZeroFork();
    return ZERO_FORK_QUEUE;
  }

  /** Puts a node's clean pages where `queueFor` now says. */
  requeue(cow: CowPages): void {
    const { counters, loans, pageTables, queues } = this.parts;
    cow.pages.forEach((slot, page) => {
      if (slot <= EMPTY || queues.queueOf(slot) === DIRTY_QUEUE) return;
      if (cow.highPriorityCount === 0 || !loans.holds(slot)) return queues.move(slot, this.queueFor(cow));
      pageTables.changeVmoRange(cow, page, page + 1, 'unmap'); // LOAN-4
      this.free(slot, EVICTED);
      counters.evictedPages++;
    });
  }

  /** Makes a page resident, in memory that the caller has allocated. */
  install(cow: CowPages, page: number, flags: number, queue = this.queueFor(cow)): number {
    const frame = cow.pages.claim(page);
    this.parts.queues.add(frame, queue, flags);
    return frame;
  }

  /** Frees a resident page that nothing maps, leaving `slot` in its place. Returns the free memory gained (LOAN-5). */
  free(frame: number, slot: number): number {
    const { loans, memory, queues } = this.parts;
    queues.remove(frame, slot);
    if (loans.holds(frame)) {
      loans.takeBack(frame);
      return 0;
    }
    memory.release();
    return 1;
  }

  /** Frees a page that is all zeros (RC-4, SCAN-2). */
  freeZeros(cow: CowPages, page: number, frame: number): void {
    this.parts.pageTables.changeVmoRange(cow, page, page + 1, 'unmap');
    this.free(frame, page < cow.parentLimit ? ZERO_MARKER : EMPTY);
    this.parts.counters.zeroPagesFreed++;
  }

  /** Unmaps and drops all that a node holds in a range. Returns the number of frames freed. */
  clear(cow: CowPages, start: number, end: number): number {
    let freed = 0;
    this.parts.pageTables.changeVmoRange(cow, start, end, 'unmap');
    for (let page = cow.pages.nextFilled(start, end); page < end;) {
      const slot = cow.pages.get(page);
      const together = slot > EMPTY ? (this.freeShortcut?.free(slot, end - page, EMPTY) ?? 0) : 0;
      if (together === 0) this.drop(cow, page, slot);
      if (slot > EMPTY) freed += together || 1;
      page = cow.pages.nextFilled(page + (together || 1), end);
    }
    return freed;
  }

  /** Empties a slot that nothing maps. */
  drop(cow: CowPages, page: number, slot: number): void {
    if (slot > EMPTY) return void this.free(slot, EMPTY);
    if (isCompressed(slot)) this.parts.compressedStorage.release(slot);
    cow.pages.set(page, EMPTY);
  }

  /** Hands a slot's content to the only node that sees it, and returns that node's slot. */
  transfer(from: CowPages, fromPage: number, to: CowPages, toPage: number): number {
    const slot = from.pages.get(fromPage);
    if (slot > EMPTY) {
      const frame = to.pages.claim(toPage);
      this.parts.queues.relocate(slot, frame);
      this.parts.pageTables.repoint(to, toPage, frame);
    } else {
      to.pages.set(toPage, slot);
    }
    from.pages.set(fromPage, EMPTY);
    return to.pages.get(toPage);
  }
}
