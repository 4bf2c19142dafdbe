import type { Basics } from '../base/basics';
import type { Call } from '../base/scheduler';
import { OK, type Status } from '../base/status';
import { EMPTY, isCompressed } from '../storage/page-list';
import { NO_FRAME } from '../storage/slots';
import type { CompressedStorage } from './compressed-storage';
import type { LoanedFrames } from './loaned-frames';
import type { PageLookup } from './page-lookup';
import { DONT_NEED_QUEUE, ISOLATE_QUEUE, PAGER_BACKED, type PageQueues } from './page-queues';
import type { PageStore } from './page-store';
import type { CowPages, Need, Vmo, PageFinder } from './vmo';
import type { VmoTree } from './vmo-tree';

interface Parts extends Basics<'costs' | 'counters' | 'scheduler'> {
  readonly loans: LoanedFrames;
  readonly vmos: VmoTree;
  readonly queues: PageQueues;
  readonly compressedStorage: CompressedStorage;
  readonly finder: PageFinder;
  readonly store: PageStore;
  readonly lookup: PageLookup;
}

export type RangeOp = 'PREFETCH' | 'ALWAYS_NEED' | 'DONT_NEED' | 'COMMIT' | 'DECOMMIT';
export type LockOp = 'LOCK' | 'TRY_LOCK' | 'UNLOCK';

/** An op works on a stretch of this many pages between two looks at the clock. */
const STRETCH_PAGES = 128;
/** A VMO write cannot wake early, so it asks the pager for no more than this at a time (PG-1). */
const WRITE_REQUEST_PAGES = 16;

/** Works on the pages from `start` to `end`, and returns where it had to stop. */
export type Stretch = (start: number, end: number) => number;

function ownsAll(cow: CowPages, start: number, end: number): boolean {
  for (let page = start; page < end; page++) if (cow.pages.get(page) <= EMPTY) return false;
  return true;
}

export interface LoadShortcut {
  /** Loads some of the node's own resident pages from `start`, and returns how many. */
  load(cow: CowPages, start: number, end: number, need: Need): number;
}

/** Operations on a VMO's pages (OP-1 to OP-9). Rights and alignment are the caller's business. */
export class VmoOps {
  readonly setAlwaysNeed = (frame: number): void => this.parts.queues.setAlwaysNeed(frame);
  /** A hook for policies: what ALWAYS_NEED does to a pager's page (OP-2). */
  setHint = this.setAlwaysNeed;
  /** A hook for policies: pages that PREFETCH does not mark accessed. */
  prefetchPassesOver: ((frame: number) => boolean) | undefined = undefined;
  loadShortcut: LoadShortcut | undefined = undefined;

  constructor(private readonly parts: Parts) {}

  *run(vmo: Vmo, op: RangeOp, firstPage: number, endPage: number): Call {
    const { cow } = vmo;
    const isHint = op === 'ALWAYS_NEED' || op === 'DONT_NEED';
    if (isHint && !cow.hasPagerRoot) return OK; // OP-2, OP-3
    if (endPage > vmo.sizePages) return 'ZX_ERR_OUT_OF_RANGE';
    const start = vmo.firstPage + firstPage;
    const end = vmo.firstPage + endPage;
    switch (op) {
      case 'DECOMMIT':
        if (start === end) return OK;
        if (cow.isPager || cow.parent) return 'ZX_ERR_NOT_SUPPORTED'; // OP-5
        if (cow.kind === 'wired') return 'ZX_ERR_BAD_STATE';
        this.parts.store.clear(cow, start, end);
        return OK;
      case 'DONT_NEED':
        return yield* this.walk(start, end, (from, to) => this.promote(cow, from, to));
      case 'COMMIT':
        if (!cow.hasPagerRoot && ownsAll(cow, start, end)) return OK; // OP-4
        return yield* this.walk(start, end, (from, to) => this.load(cow, from, to, end, 'own'));
      default:
        if (!cow.hasPagerRoot)
          return yield* this.walk(start, end, (from, to) => this.decompress(cow, from, to));
        // OP-6: one routine for both, but for the bit and for errors.
        return yield* this.walk(
          start,
          end,
          (from, to) => this.load(cow, from, to, end, isHint ? 'hint' : 'prefetch'),
          isHint,
        );
    }
  }

  /** zx_vmo_read and zx_vmo_write, which mark pages accessed at once (SCAN-1). */
  access(vmo: Vmo, firstPage: number, endPage: number, isWrite: boolean): Call {
    const end = vmo.firstPage + endPage;
    return this.walk(vmo.firstPage + firstPage, end, (from, to) =>
      this.touch(vmo.cow, from, to, end, isWrite),
    );
  }

  /** DONT_NEED on the whole of a pager VMO, at no cost to the current thread (FS-5). */
  dontNeedAll(cow: CowPages): void {
    cow.pages.forEach((slot) => this.dontNeed(slot));
  }

  /** OP-9. Locked pages do not age. */
  lock(vmo: Vmo, op: LockOp): Status {
    const { cow } = vmo;
    if (cow.kind !== 'discardable') return 'ZX_ERR_NOT_SUPPORTED';
    if (op === 'UNLOCK' && cow.lockCount === 0) return 'ZX_ERR_BAD_STATE';
    if (op === 'TRY_LOCK' && cow.discardState === 'discarded') return 'ZX_ERR_UNAVAILABLE';
    cow.lockCount += op === 'UNLOCK' ? -1 : 1;
    cow.discardState = cow.lockCount === 0 ? 'reclaimable' : 'in-use';
    if (cow.lockCount === (op === 'UNLOCK' ? 0 : 1)) this.parts.store.requeue(cow);
    return OK;
  }

  /** Takes a range in stretches, waiting where one is blocked and letting time pass between them. */
  *walk(start: number, end: number, stretch: Stretch, skipsErrors = false): Call {
    const { scheduler } = this.parts;
    for (let page = start, stop = start; page < end;) {
      // A wait does not move the stretch's end, or the end would depend on whether a read needed one.
      if (page >= stop) stop = Math.min(page + STRETCH_PAGES, end);
      page = stretch(page, stop);
      if (page === stop ? scheduler.pauseIfDue() : scheduler.current.isBlocked) yield;
      const status = scheduler.takeStatus();
      if (status === OK) continue;
      if (!skipsErrors) return status;
      page++;
    }
    return OK;
  }

  private touch(cow: CowPages, from: number, to: number, end: number, isWrite: boolean): number {
    const { costs, counters, lookup, queues, scheduler, store } = this.parts;
    let page = from;
    for (; page < to; page++) {
      if (!isWrite && queues.isYoungAndUsed(cow.pages.indexOf(page))) continue;
      const frame = isWrite
        ? lookup.require(cow, page, 'write', Math.min(end, page + WRITE_REQUEST_PAGES))
        : lookup.require(cow, page, 'read', end, true);
      if (frame === NO_FRAME) break;
      queues.markAccessed(frame);
      store.noteTouch(frame, isWrite);
    }
    counters.pageTouches += page - from;
    scheduler.owedNs += (page - from) * costs.touchNs;
    return page;
  }

  private load(cow: CowPages, from: number, to: number, end: number, need: Need): number {
    const { costs, loans, lookup, queues, scheduler, vmos } = this.parts;
    let page = from;
    while (page < to) {
      const together = this.loadShortcut?.load(cow, page, to, need) ?? 0;
      page += together;
      if (together > 0) continue;
      let frame = cow.pages.get(page);
      if (frame <= EMPTY) frame = lookup.require(cow, page, need, end);
      if (frame === NO_FRAME) break;
      if (need !== 'own' && loans.holds(frame) && !lookup.unloan(vmos.ownerOf(frame), frame)) break;
      if (need !== 'prefetch' || !this.prefetchPassesOver?.(frame)) queues.markAccessed(frame);
      if (need === 'hint' && queues.tagOf(frame) & PAGER_BACKED) this.setHint(frame);
      page++;
    }
    scheduler.owedNs += (page - from) * costs.mapNs;
    return page;
  }

  private decompress(cow: CowPages, from: number, to: number): number {
    const { compressedStorage, finder, lookup } = this.parts;
    if (compressedStorage.storedBytes === 0) return to;
    for (let page = from; page < to; page++) {
      if (!isCompressed(finder.find(cow, page))) continue;
      if (lookup.decompress(finder.owner, finder.ownerPage) === NO_FRAME) return page;
    }
    return to;
  }

  private promote(cow: CowPages, from: number, to: number): number {
    const { costs, finder, scheduler } = this.parts;
    for (let page = from; page < to; page++) {
      const slot = finder.find(cow, page);
      if (finder.owner.isPager) this.dontNeed(slot);
    }
    scheduler.owedNs += (to - from) * costs.mapNs;
    return to;
  }

  /** OP-3, for a slot of a pager VMO. */
  private dontNeed(slot: number): void {
    const { queues } = this.parts;
    if (slot > EMPTY && queues.queueOf(slot) <= ISOLATE_QUEUE) queues.move(slot, DONT_NEED_QUEUE);
  }
}
