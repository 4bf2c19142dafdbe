import { Timer } from '../sim/clock';
import type { Kernel } from './kernel';
import { EMPTY, isCompressed, ZERO_MARKER } from './page-list';
import {
  ALL_ZEROS,
  ANONYMOUS_QUEUE,
  DIRTY_QUEUE,
  HIGH_PRIORITY_QUEUE,
  UNUSED,
  WIRED_QUEUE,
  ZERO_FORK_QUEUE,
} from './page-queues';
import { NO_FRAME, ZERO_FRAME } from './slots';
import { type CowPages, firstViewer, PageFinder } from './vmo';

/**
 * What a lookup needs: any page with the content, one that the VMO owns (COMMIT), or one to write to, with a call
 * (`write`) or through a mapping (`store`).
 */
export type Need = 'read' | 'prefetch' | 'own' | 'write' | 'store';

/** Puts pages into VMOs and takes them out: lookups, zero fill, copy on write and dirty tracking. */
export class PageStore {
  readonly finder = new PageFinder();
  private readonly reclaimsAnonymous: boolean;
  private readonly reclaimsZeroForks: boolean;

  constructor(private readonly kernel: Kernel) {
    const options = kernel.settings.bootOptions;
    this.reclaimsAnonymous = options['kernel.compression.reclaim_anonymous'];
    this.reclaimsZeroForks = this.reclaimsAnonymous && options['kernel.compression.reclaim_zero_forks'];
  }

  /**
   * The frame for a page, fetched, decompressed, zero-filled or copied as the need requires. A pager request
   * takes in the missing pages up to `end` (PG-1). On NO_FRAME the thread is blocked or has an error.
   */
  require(cow: CowPages, page: number, need: Need, end: number, wakesEarly = false): number {
    const { finder, kernel } = this;
    let frame = finder.find(cow, page);
    const { owner, ownerPage } = finder;
    const onlyReads = need === 'read' || need === 'prefetch';
    if (frame <= EMPTY) {
      if (owner.isPager) {
        // First, or a long read that wakes early would measure the rest of its range at every waking.
        if (kernel.pager.join(owner, ownerPage, wakesEarly)) return NO_FRAME;
        const missingEnd = ownerPage + this.missingRun(cow, page, end, owner);
        const prefetchEnd = need === 'prefetch' ? ownerPage + end - page : 0;
        if (!kernel.pager.read(owner, ownerPage, missingEnd, prefetchEnd, wakesEarly)) return NO_FRAME;
        frame = owner.pages.get(ownerPage);
      } else if (isCompressed(frame)) {
        frame = kernel.compression.decompress(owner, ownerPage);
        if (frame === NO_FRAME) return NO_FRAME;
      } else if (cow.discardState === 'discarded') {
        kernel.scheduler.fail('ZX_ERR_NOT_FOUND'); // RC-6
        return NO_FRAME;
      } else {
        return onlyReads ? ZERO_FRAME : this.allocate(cow, page, ALL_ZEROS, this.queueForZeroFill(cow, need));
      }
    }
    if (onlyReads) return frame;
    if (owner !== cow) return this.fork(cow, page, owner, ownerPage, need);
    if (need !== 'own' && cow.isPager) this.makeDirty(cow, frame);
    return frame;
  }

  /** Whether a mapping of `cow` may write to this frame without a fault. */
  isWritable(cow: CowPages, frame: number): boolean {
    const { queues, slots } = this.kernel;
    return cow.isPager ? queues.queueOf(frame) === DIRTY_QUEUE : slots.ownerOf(frame) === cow.id;
  }

  /** Keeps track of what only the lab knows: whether a prefetch paid off, and whether a page is still zeros. */
  noteTouch(frame: number, isWrite: boolean): void {
    const flags = this.kernel.queues.clearFlags(frame, isWrite ? UNUSED | ALL_ZEROS : UNUSED);
    if (flags & UNUSED) this.kernel.counters.unusedPrefetchedPages--;
  }

  /** The queue in which a clean page of this node starts. */
  queueFor(cow: CowPages): number {
    if (cow.kind === 'wired') return WIRED_QUEUE;
    if (cow.highPriorityCount > 0) return HIGH_PRIORITY_QUEUE;
    const isInUse = cow.kind === 'discardable' && cow.discardState !== 'reclaimable';
    const ages = cow.isPager || (this.reclaimsAnonymous && !isInUse);
    return ages ? this.kernel.queues.newestQueue : ANONYMOUS_QUEUE;
  }

  /** The same for a new page of zeros. A zero fork also gets a scan planned. */
  queueForZeroFill(cow: CowPages, need: Need): number {
    const isZeroFork = need === 'store' && cow.kind === 'anonymous' && cow.highPriorityCount === 0;
    if (!isZeroFork || this.reclaimsZeroForks) return this.queueFor(cow);
    this.kernel.scanner.expectZeroForks();
    return ZERO_FORK_QUEUE;
  }

  /** Puts a node's clean pages where `queueFor` now says. */
  requeue(cow: CowPages): void {
    const { queues } = this.kernel;
    cow.pages.forEach((slot) => {
      if (slot > EMPTY && queues.queueOf(slot) !== DIRTY_QUEUE) queues.move(slot, this.queueFor(cow));
    });
  }

  /** Makes a page resident, in memory that the caller has allocated. */
  install(cow: CowPages, page: number, flags: number, queue = this.queueFor(cow)): number {
    const frame = cow.pages.claim(page);
    this.kernel.queues.add(frame, queue, flags);
    return frame;
  }

  /** Frees a resident page that nothing maps, leaving `slot` in its place. */
  free(frame: number, slot: number): void {
    this.kernel.queues.remove(frame, slot);
    this.kernel.memory.release();
  }

  /** Frees a page that is all zeros (RC-4, SCAN-2). */
  freeZeros(cow: CowPages, page: number, frame: number): void {
    this.kernel.pageTables.changeVmoRange(cow, page, page + 1, 'unmap');
    this.free(frame, page < cow.parentLimit ? ZERO_MARKER : EMPTY);
    this.kernel.counters.zeroPagesFreed++;
  }

  /** Unmaps and drops all that a node holds in a range. Returns the number of frames freed. */
  clear(cow: CowPages, start: number, end: number): number {
    let freed = 0;
    this.kernel.pageTables.changeVmoRange(cow, start, end, 'unmap');
    cow.pages.forEach(
      (slot, page) => {
        if (slot > EMPTY) freed++;
        this.drop(cow, page, slot);
      },
      start,
      end,
    );
    return freed;
  }

  /** Empties a slot that nothing maps. */
  drop(cow: CowPages, page: number, slot: number): void {
    if (slot > EMPTY) return this.free(slot, EMPTY);
    if (isCompressed(slot)) this.kernel.compression.release(slot);
    cow.pages.set(page, EMPTY);
  }

  /** Hands a slot's content to the only node that sees it, and returns that node's slot. */
  transfer(from: CowPages, fromPage: number, to: CowPages, toPage: number): number {
    const slot = from.pages.get(fromPage);
    if (slot > EMPTY) {
      const frame = to.pages.claim(toPage);
      this.kernel.queues.relocate(slot, frame);
      this.kernel.pageTables.repoint(to, toPage, frame);
    } else {
      to.pages.set(toPage, slot);
    }
    from.pages.set(fromPage, EMPTY);
    return to.pages.get(toPage);
  }

  /** How many pages from `page` on are missing from the pager VMO `root` and not hidden by a clone's own. */
  private missingRun(cow: CowPages, page: number, end: number, root: CowPages): number {
    let next = page + 1;
    while (next < end && this.finder.find(cow, next) <= EMPTY && this.finder.owner === root) next++;
    return next - page;
  }

  private fork(cow: CowPages, page: number, owner: CowPages, ownerPage: number, need: Need): number {
    const { queues, counters } = this.kernel;
    const source = owner.pages.get(ownerPage);
    queues.markAccessed(source);
    if (owner.isHidden && !firstViewer(owner, ownerPage, cow)) {
      const moved = this.transfer(owner, ownerPage, cow, page);
      if (owner.highPriorityCount > 0) queues.move(moved, this.queueFor(cow));
      return moved;
    }
    const frame = this.allocate(cow, page, queues.tagOf(source) & ALL_ZEROS, this.queueFor(cow));
    if (frame === NO_FRAME) return NO_FRAME;
    if (need !== 'own') this.noteTouch(source, false);
    counters.copiedPages++;
    return frame;
  }

  private allocate(cow: CowPages, page: number, flags: number, queue: number): number {
    const { kernel } = this;
    if (!kernel.memory.allocateOrWait()) return NO_FRAME;
    kernel.scheduler.owedNs += kernel.costs.allocateNs;
    kernel.pageTables.changeVmoRange(cow, page, page + 1, 'unmap');
    return this.install(cow, page, flags, queue);
  }

  /** */
  private makeDirty(cow: CowPages, frame: number): void {
    const { clock, queues, settings } = this.kernel;
    if (queues.queueOf(frame) !== DIRTY_QUEUE) queues.move(frame, DIRTY_QUEUE);
    if (cow.hasDirtyPages) return;
    cow.hasDirtyPages = true;
    if (settings.pager.writeBackDelayNs === Infinity) return;
    clock.set(new Timer(() => this.writeBack(cow)), clock.nowNs + settings.pager.writeBackDelayNs);
  }

  private writeBack(cow: CowPages): void {
    const { counters, pageTables, queues } = this.kernel;
    cow.hasDirtyPages = false;
    pageTables.changeVmoRange(cow, 0, cow.sizePages, 'remove-write');
    cow.pages.forEach((slot) => {
      if (slot <= EMPTY || queues.queueOf(slot) !== DIRTY_QUEUE) return;
      queues.move(slot, this.queueFor(cow));
      counters.writtenBackPages++;
    });
  }
}
