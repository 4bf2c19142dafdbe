import type { Basics } from '../base/basics';
import { bitsFrom, bitsOf, countBits, lowestBit, runAt } from '../storage/bitmaps';
import { EMPTY, EVICTED } from '../storage/page-list';
import { NO_FRAME, type Slots } from '../storage/slots';
import {
  ALWAYS_NEED,
  DIRTY_QUEUE,
  DONT_NEED_QUEUE,
  ISOLATE_QUEUE,
  isIsolated,
  type PageQueues,
} from '../vm/page-queues';
import type { PageStore } from '../vm/page-store';
import type { PageTables } from '../vm/page-tables';
import type { CowPages } from '../vm/vmo';
import type { VmoTree } from '../vm/vmo-tree';
import type { Borrower } from './borrower';
import type { Compressor } from './compressor';

interface Parts extends Basics<'costs' | 'counters' | 'scheduler' | 'settings'> {
  readonly slots: Slots;
  readonly queues: PageQueues;
  readonly pageTables: PageTables;
  readonly store: PageStore;
  readonly vmos: VmoTree;
  readonly compressor: Compressor;
  readonly borrower: Borrower;
}

const ISOLATE_BATCH_PAGES = 16;
/** Lets time pass even with free eviction, since aging can feed the evictor the same pages for ever. */
const LEAST_CANDIDATE_NS = 100;

/** Who tries to reclaim a page, and what they may do. */
export interface Attempt {
  readonly by: 'evictor' | 'lru-action';
  readonly followsHint: boolean;
  readonly mayCompress: boolean;
}

const LRU_ACTION: Attempt = { by: 'lru-action', followsHint: true, mayCompress: true };

export interface ReclaimWatcher {
  onTried(freedPages: number): void;
  onNoCandidate(): void;
}

export interface ReclaimShortcut {
  /** Stands in for `PageQueues.isolateOldest`. */
  isolateOldest(into: Int32Array): number;
  /** Evicts some of a window's pages from `frame`, and returns how many. */
  evict(frame: number, mostPages: number): number;
  /** Keeps some of them for their hint, and returns how many. */
  keepHinted(frame: number, mostPages: number): number;
}

/** Chooses candidates (EV-2) and reclaims them (RC-1). Each method returns the free memory that it gained. */
export class Reclaimer {
  readonly makeYoung = (frame: number): void => this.parts.queues.markAccessed(frame);
  /** A hook for policies: what becomes of a page that is kept for its hint. Zircon makes it young (RC-2). */
  keepHinted: (frame: number, attempt: Attempt) => void = this.makeYoung;
  watcher: ReclaimWatcher | undefined = undefined;
  /** A shortcut: in a window, pass over the pages that RC-2 would keep as they are. */
  visitsOnlySingledOut = false;
  shortcut: ReclaimShortcut | undefined = undefined;
  cacheWarmer: { beforeCandidate(): void } | undefined = undefined;
  private readonly evictsOnIsolation: boolean;
  private readonly compressesOnIsolation: boolean;
  private readonly batch = new Int32Array(ISOLATE_BATCH_PAGES);

  constructor(private readonly parts: Parts) {
    const action = parts.settings.bootOptions['kernel.page-scanner.lru-action'];
    this.evictsOnIsolation = action === 'evict_only' || action === 'evict_and_compress';
    this.compressesOnIsolation = action === 'compress_only' || action === 'evict_and_compress';
  }

  get hasCandidate(): boolean {
    return this.nextCandidate() !== NO_FRAME;
  }

  /** Whether a page of at least this age is isolated, or could be. */
  findCandidate(minAge: number): boolean {
    while (!this.hasCandidate) {
      if (this.isolateBatch(minAge)) continue;
      this.watcher?.onNoCandidate();
      return false;
    }
    return true;
  }

  /** Tries the isolated pages in turn, until enough are freed, none is left or the quantum is spent. */
  reclaimIsolated(wantedPages: number, attempt: Attempt): number {
    const { scheduler } = this.parts;
    let freed = 0;
    do {
      this.cacheWarmer?.beforeCandidate();
      const frame = this.nextCandidate();
      if (frame === NO_FRAME) break;
      const leastOwedNs = scheduler.owedNs + LEAST_CANDIDATE_NS;
      freed += this.reclaim(frame, attempt);
      scheduler.owedNs = Math.max(scheduler.owedNs, leastOwedNs);
    } while (freed < wantedPages && !scheduler.isQuantumSpent);
    return freed;
  }

  /** Isolates up to 16 pages of one generation and applies `lru-action` to them (AGE-7). Returns whether there were any. */
  isolateBatch(minAge: number): boolean {
    const { borrower, queues, slots, vmos } = this.parts;
    const offer = borrower.canBorrow ? borrower.offer : undefined;
    const shortcut = offer ? undefined : this.shortcut;
    let count = 0;
    while (count === 0 && queues.oldestAge >= minAge)
      count = shortcut ? shortcut.isolateOldest(this.batch) : queues.isolateOldest(this.batch, offer);
    if (!this.evictsOnIsolation && !this.compressesOnIsolation) return count > 0;
    for (let index = 0; index < count; index++) {
      const frame = this.batch[index];
      const cow = vmos.ownerOf(frame);
      const isCovered = cow.kind === 'anonymous' ? this.compressesOnIsolation : this.evictsOnIsolation;
      // An earlier try may have made this page young, which spares it nothing, or freed it, which spares not its window.
      const isStillThere = slots.words[frame] > EMPTY;
      if (isCovered && (isStillThere || this.evictsByWindow(cow))) this.reclaim(frame, LRU_ACTION);
    }
    return count > 0;
  }

  private evictsByWindow(cow: CowPages): boolean {
    return cow.isPager && this.parts.settings.evictionWindowPages > 1;
  }

  /** Afterwards the candidate is gone, or off the isolate lists. */
  private reclaim(frame: number, attempt: Attempt): number {
    const { slots, vmos } = this.parts;
    const cow = vmos.ownerOf(frame);
    const freed = this.evictsByWindow(cow)
      ? this.evictWindow(cow, slots.pageOf(frame), attempt)
      : this.reclaimAlone(cow, slots.pageOf(frame), attempt);
    this.watcher?.onTried(freed);
    return freed;
  }

  /** Reclaims one resident page whatever its age. This is also how older kernels evict (RC-2). */
  reclaimAlone(cow: CowPages, page: number, attempt: Attempt): number {
    const { compressor, costs, pageTables, queues, scheduler } = this.parts;
    const frame = cow.pages.get(page);
    const queue = queues.queueOf(frame);
    scheduler.owedNs += costs.evictNs;
    if (cow.highPriorityCount > 0 || cow.kind === 'wired' || queue === DIRTY_QUEUE) return 0;
    if (cow.kind === 'discardable') return this.discard(cow, page, frame);
    if (this.keepsForHint(frame, attempt)) return 0;
    if (!cow.isPager && !(attempt.mayCompress && compressor.isEnabled)) {
      queues.markAccessed(frame);
      return 0;
    }
    // RC-2, RC-4: only an access through the owner's mappings saves the page.
    pageTables.changeOwnersRange(cow, page, page + 1, 'unmap-and-harvest');
    pageTables.changeClonesRange(cow, page, page + 1, 'unmap');
    if (queues.queueOf(frame) !== queue) return 0;
    return cow.isPager ? this.evict(frame) : Number(compressor.compress(cow, page, frame));
  }

  private nextCandidate(): number {
    const { lists } = this.parts.queues;
    return lists.first(DONT_NEED_QUEUE) || lists.first(ISOLATE_QUEUE);
  }

  /** RC-2. */
  private evictWindow(cow: CowPages, candidatePage: number, attempt: Attempt): number {
    const { costs, pageTables, scheduler, settings, slots } = this.parts;
    const { shortcut } = this;
    const start = candidatePage & -settings.evictionWindowPages;
    const end = Math.min(start + settings.evictionWindowPages, cow.sizePages);
    pageTables.changeOwnersRange(cow, start, end, 'unmap-and-harvest');
    // A window lies within one word of each bitmap.
    const first = cow.pages.indexOf(start);
    const window = bitsOf(0, end - start);
    const residentPages = countBits(bitsFrom(slots.resident, first) & window);
    let concerned = bitsFrom(this.visitsOnlySingledOut ? slots.singledOut : slots.resident, first) & window;
    let freed = 0;
    while (concerned !== 0) {
      const place = lowestBit(concerned);
      const frame = first + place;
      const most = runAt(concerned, place);
      const evicted = shortcut?.evict(frame, most) ?? 0;
      const together = evicted || (attempt.followsHint && shortcut?.keepHinted(frame, most)) || 0;
      freed += together > 0 ? evicted : this.evictFromWindow(frame, attempt);
      concerned &= ~bitsOf(place, place + (together || 1));
    }
    // Too late to save a page: marking ignores a slot that is EVICTED.
    pageTables.changeClonesRange(cow, start, end, 'unmap-and-harvest');
    scheduler.owedNs += residentPages * costs.evictNs;
    return freed;
  }

  private evictFromWindow(frame: number, attempt: Attempt): number {
    const queue = this.parts.queues.queueOf(frame);
    const stays = queue >= DIRTY_QUEUE || this.keepsForHint(frame, attempt) || !isIsolated(queue);
    return stays ? 0 : this.evict(frame);
  }

  private keepsForHint(frame: number, attempt: Attempt): boolean {
    if (!attempt.followsHint || (this.parts.queues.tagOf(frame) & ALWAYS_NEED) === 0) return false;
    this.parts.counters.hintSkips++;
    this.keepHinted(frame, attempt);
    return true;
  }

  /** The always-need bit dies with the page (RC-3). */
  private evict(frame: number): number {
    const { counters, queues, store } = this.parts;
    counters.evictedPages++;
    if (queues.tagOf(frame) & ALWAYS_NEED) counters.evictedHintedPages++;
    return store.free(frame, EVICTED);
  }

  /** RC-6. */
  private discard(cow: CowPages, page: number, frame: number): number {
    const { counters, queues, store } = this.parts;
    if (cow.discardState !== 'reclaimable' || cow.pages.nextFilled(0, page) < page) {
      queues.markAccessed(frame);
      return 0;
    }
    const freed = store.clear(cow, 0, cow.sizePages);
    cow.discardState = 'discarded';
    counters.discardedPages += freed;
    return freed;
  }
}
