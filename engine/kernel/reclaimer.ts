import { bitsFrom, bitsOf, countBits, lowestBit } from './bitmaps';
import type { Kernel } from './kernel';
import { EMPTY, EVICTED } from './page-list';
import { ALWAYS_NEED, DIRTY_QUEUE, DONT_NEED_QUEUE, ISOLATE_QUEUE, isIsolated } from './page-queues';
import { NO_FRAME } from './slots';
import type { CowPages } from './vmo';

const ISOLATE_BATCH_PAGES = 16;
/** Lets time pass even with free eviction, since aging can feed the evictor the same pages for ever. */
const LEAST_CANDIDATE_NS = 100;

/** Chooses candidates (EV-2) and reclaims them (RC-1). Each method returns the pages that it freed. */
export class Reclaimer {
  private readonly evictsOnIsolation: boolean;
  private readonly compressesOnIsolation: boolean;
  private readonly batch = new Int32Array(ISOLATE_BATCH_PAGES);

  constructor(private readonly kernel: Kernel) {
    const action = kernel.settings.bootOptions['kernel.page-scanner.lru-action'];
    this.evictsOnIsolation = action === 'evict_only' || action === 'evict_and_compress';
    this.compressesOnIsolation = action === 'compress_only' || action === 'evict_and_compress';
  }

  /** Whether a page of at least this age is isolated, or could be. */
  findCandidate(minAge: number): boolean {
    while (this.nextCandidate() === NO_FRAME) if (!this.isolateBatch(minAge)) return false;
    return true;
  }

  /** Tries the isolated pages in turn, until enough are freed, none is left or the quantum is spent. */
  reclaimIsolated(wantedPages: number, followsHint: boolean, mayCompress: boolean): number {
    const { cacheWarmer, scheduler } = this.kernel;
    let freed = 0;
    do {
      cacheWarmer.beforeCandidate();
      const frame = this.nextCandidate();
      if (frame === NO_FRAME) break;
      const leastOwedNs = scheduler.owedNs + LEAST_CANDIDATE_NS;
      freed += this.reclaim(frame, followsHint, mayCompress);
      scheduler.owedNs = Math.max(scheduler.owedNs, leastOwedNs);
    } while (freed < wantedPages && !scheduler.isQuantumSpent);
    return freed;
  }

  /** Isolates up to 16 pages of one generation and applies `lru-action` to them (AGE-7). Returns whether there were any. */
  isolateBatch(minAge: number): boolean {
    const { queues, slots, vmos } = this.kernel;
    let count = 0;
    while (count === 0 && queues.oldestAge >= minAge) count = queues.isolateOldest(this.batch);
    if (!this.evictsOnIsolation && !this.compressesOnIsolation) return count > 0;
    for (let index = 0; index < count; index++) {
      const frame = this.batch[index];
      // An earlier page of the batch may have taken this one with it, or made it young.
      if (slots.words[frame] <= EMPTY || !isIsolated(queues.queueOf(frame))) continue;
      const cow = vmos.nodes[slots.ownerOf(frame)] as CowPages;
      const isCovered = cow.kind === 'anonymous' ? this.compressesOnIsolation : this.evictsOnIsolation;
      if (isCovered) this.reclaim(frame, true, true);
    }
    return count > 0;
  }

  /** Afterwards the candidate is gone, or off the isolate lists. */
  private reclaim(frame: number, followsHint: boolean, mayCompress: boolean): number {
    const { settings, slots, vmos } = this.kernel;
    const cow = vmos.nodes[slots.ownerOf(frame)] as CowPages;
    if (cow.isPager && settings.evictionWindowPages > 1)
      return this.evictWindow(cow, slots.pageOf(frame), followsHint);
    return this.reclaimAlone(cow, slots.pageOf(frame), followsHint, mayCompress);
  }

  /** Reclaims one resident page whatever its age. This is also how older kernels evict (RC-2). */
  reclaimAlone(cow: CowPages, page: number, followsHint: boolean, mayCompress: boolean): number {
    const { compression, costs, pageTables, queues, scheduler } = this.kernel;
    const frame = cow.pages.get(page);
    const queue = queues.queueOf(frame);
    scheduler.owedNs += costs.evictNs;
    if (cow.highPriorityCount > 0 || cow.kind === 'wired' || queue === DIRTY_QUEUE) return 0;
    if (cow.kind === 'discardable') return this.discard(cow, page, frame);
    if (cow.isPager ? this.keepsForHint(frame, followsHint) : !(mayCompress && compression.isEnabled)) {
      queues.markAccessed(frame);
      return 0;
    }
    pageTables.changeVmoRange(cow, page, page + 1, 'unmap-and-harvest');
    if (queues.queueOf(frame) !== queue) return 0;
    if (!cow.isPager) return Number(compression.compress(cow, page, frame));
    this.evict(frame);
    return 1;
  }

  private nextCandidate(): number {
    const { lists } = this.kernel.queues;
    return lists.first(DONT_NEED_QUEUE) || lists.first(ISOLATE_QUEUE);
  }

  /** RC-2. */
  private evictWindow(cow: CowPages, candidatePage: number, followsHint: boolean): number {
    const { costs, pageTables, queues, scheduler, settings, slots } = this.kernel;
    const start = candidatePage & -settings.evictionWindowPages;
    const end = Math.min(start + settings.evictionWindowPages, cow.sizePages);
    pageTables.changeVmoRange(cow, start, end, 'unmap-and-harvest');
    // A window lies within one word of each bitmap.
    const first = cow.pages.indexOf(start);
    const window = bitsOf(0, end - start);
    const residentPages = countBits(bitsFrom(slots.resident, first) & window);
    let concerned = bitsFrom(slots.singledOut, first) & window;
    let freed = 0;
    for (; concerned !== 0; concerned &= concerned - 1) {
      const frame = first + lowestBit(concerned);
      const queue = queues.queueOf(frame);
      if (queue >= DIRTY_QUEUE) continue;
      if (this.keepsForHint(frame, followsHint)) {
        queues.markAccessed(frame);
      } else if (isIsolated(queue)) {
        this.evict(frame);
        freed++;
      }
    }
    scheduler.owedNs += residentPages * costs.evictNs;
    return freed;
  }

  private keepsForHint(frame: number, followsHint: boolean): boolean {
    if (!followsHint || (this.kernel.queues.tagOf(frame) & ALWAYS_NEED) === 0) return false;
    this.kernel.counters.hintSkips++;
    return true;
  }

  /** The always-need bit dies with the page (RC-3). */
  private evict(frame: number): void {
    const { counters, queues, store } = this.kernel;
    counters.evictedPages++;
    if (queues.tagOf(frame) & ALWAYS_NEED) counters.evictedHintedPages++;
    store.free(frame, EVICTED);
  }

  /** RC-6. */
  private discard(cow: CowPages, page: number, frame: number): number {
    const { counters, queues, store } = this.kernel;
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
