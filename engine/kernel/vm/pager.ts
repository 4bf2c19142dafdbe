import { Timer } from '../../sim/clock';
import { TimeMeter } from '../../sim/time-meter';
import { NS_PER_S, PAGE_BYTES, pagesFor } from '../../sim/units';
import type { Basics } from '../base/basics';
import type { Thread } from '../base/scheduler';
import { OK, type Status } from '../base/status';
import { EMPTY, EVICTED } from '../storage/page-list';
import { PAGER_BACKED, UNUSED } from './page-queues';
import type { PageStore } from './page-store';
import type { PhysicalMemory } from './physical-memory';
import { type CowPages, isPrefetch, type Need, type PagerRequest, type WantedPages } from './vmo';

interface Parts extends Basics<'clock' | 'counters' | 'scheduler' | 'settings' | 'stalls'> {
  readonly memory: PhysicalMemory;
  readonly store: PageStore;
}

export interface ReadShortcut {
  /** Reads the chunk and supplies it before it returns, or else declines. */
  readAtOnce(cow: CowPages, chunkStart: number, wanted: WantedPages): boolean;
}

export interface SupplyShortcut {
  /** Supplies some of the pages from `start`, and returns how many. */
  supply(cow: CowPages, start: number, end: number, isPrefetched: boolean): number;
}

const isWanted = ({ cow, isAbandoned }: PagerRequest): boolean => cow.isAlive && !isAbandoned;

interface Read {
  readonly request: PagerRequest;
  start: number;
  readonly end: number;
  readonly doneNs: number;
}

/**
 * The kernel's page requests and the user-space pager that answers them. Each read has a fixed latency, which
 * concurrent reads overlap, and then takes its turn on the device. Requests are served in order.
 */
export class Pager {
  readonly waitMeter: TimeMeter;
  /** Sees each request as it is sent, and may fail it (PG-4). */
  intercept: ((cow: CowPages, start: number, end: number) => Status) | undefined = undefined;
  /** A hook for policies: these pages have arrived for a lookup with this need. */
  onSupplied: ((cow: CowPages, start: number, end: number, need: Need) => void) | undefined = undefined;
  readShortcut: ReadShortcut | undefined = undefined;
  supplyShortcut: SupplyShortcut | undefined = undefined;
  readonly chunkPages: number;
  readonly timeoutNs: number;
  private readonly unread: PagerRequest[] = [];
  private readonly reads: Read[] = [];
  private deviceFreeNs = 0;
  private readonly readTimer = new Timer(() => this.finishRead());
  private readonly timeoutTimer = new Timer(() => this.timeOutWaiters());

  constructor(private readonly parts: Parts) {
    this.waitMeter = new TimeMeter(parts.clock);
    this.chunkPages = Math.max(1, pagesFor(parts.settings.pager.readAheadBytes));
    const limitS = parts.settings.bootOptions['kernel.userpager.overtime_timeout_seconds'];
    const stepS = parts.settings.bootOptions['kernel.userpager.overtime_wait_seconds'];
    this.timeoutNs = limitS > 0 && stepS > 0 ? Math.ceil(limitS / stepS) * stepS * NS_PER_S : Infinity; // PG-4
    parts.memory.onUnblocked = () => this.awaitFirstRead();
  }

  get isIdle(): boolean {
    return this.reads.length === 0;
  }

  /** Blocks the thread on the outstanding request for this page, if there is one (PG-2). */
  join(cow: CowPages, page: number, wakesEarly: boolean): boolean {
    for (let index = 0; index < cow.outstandingRequests.length; index++) {
      const request = cow.outstandingRequests[index];
      if (page < request.start || page >= request.end) continue;
      this.wait(request, page, wakesEarly);
      return true;
    }
    return false;
  }

  /** Asks for missing pages. Returns true if they are there now; else the thread is blocked or has an error. */
  read(cow: CowPages, wanted: WantedPages, wakesEarly: boolean): boolean {
    const { clock, counters, scheduler } = this.parts;
    scheduler.current.waitedForPager = true;
    const { start, need, rangeEnd } = wanted;
    let { end } = wanted;
    for (let index = 0; index < cow.outstandingRequests.length; index++) {
      const other = cow.outstandingRequests[index]; // PG-2
      if (other.start > start) end = Math.min(end, other.start);
    }
    counters.pagerRequests++;
    const status = this.intercept?.(cow, start, end) ?? OK;
    if (status !== OK) {
      scheduler.fail(status);
      return false;
    }
    const chunkStart = start - (start % this.chunkPages); // PG-5
    if (this.readShortcut?.readAtOnce(cow, chunkStart, { start, end, need, rangeEnd })) {
      // Timers that the new pages made due come first, as they would after a real wait.
      if (clock.nextNs > clock.nowNs) return true;
      scheduler.wake(scheduler.block());
      return false;
    }
    const request: PagerRequest = {
      cow,
      start,
      end,
      need,
      rangeEnd,
      wakesEarly,
      suppliedEnd: start,
      nextRead: chunkStart,
      isOutstanding: true,
      isAbandoned: false,
      waiters: [],
    };
    cow.outstandingRequests.push(request);
    this.unread.push(request);
    this.startReads();
    return this.wait(request, start, wakesEarly);
  }

  /** Blocks the current thread in what counts as a wait for the pager. */
  blockCurrentThread(): Thread {
    const thread = this.parts.scheduler.block(this.waitMeter, this.parts.stalls.isExpanded); // STALL-1
    thread.waitedForPager = true;
    return thread;
  }

  /** For a VMO that the filesystem has destroyed. Only threads that have ended can still be waiting for it. */
  abandon(cow: CowPages): void {
    for (const request of this.requestsInProgress.filter((each) => each.cow === cow)) {
      request.isAbandoned = true;
      this.complete(request, 'ZX_ERR_BAD_STATE');
    }
  }

  /** Makes the absent pages of a range resident (PG-3). Returns where it stopped for lack of memory, or `end`. */
  supply(cow: CowPages, start: number, end: number, wanted?: WantedPages): number {
    // Read-ahead beyond the range of a prefetch does not count as prefetched.
    const prefetchStart = wanted?.start ?? 0;
    const prefetchEnd = wanted && isPrefetch(wanted.need) ? wanted.rangeEnd : 0;
    let page = start;
    while (page < end) {
      const isPrefetched = page < prefetchEnd && page >= prefetchStart;
      const alikeEnd = isPrefetched ? prefetchEnd : page < prefetchStart ? prefetchStart : end;
      const supplied =
        this.supplyShortcut?.supply(cow, page, Math.min(alikeEnd, end), isPrefetched) ||
        Number(this.supplyPage(cow, page, isPrefetched));
      if (supplied === 0) break;
      page += supplied;
    }
    if (wanted) this.onSupplied?.(cow, start, page, wanted.need);
    return page;
  }

  /** Returns whether the page is resident now. */
  private supplyPage(cow: CowPages, page: number, isPrefetched: boolean): boolean {
    const { counters, memory, store } = this.parts;
    const slot = cow.pages.get(page);
    if (slot > EMPTY) return true;
    if (memory.isBlocked || !memory.allocate()) return false;
    if (slot === EVICTED) counters.refaultedPages++;
    if (isPrefetched) {
      counters.prefetchedPages++;
      counters.unusedPrefetchedPages++;
    }
    store.install(cow, page, isPrefetched ? PAGER_BACKED | UNUSED : PAGER_BACKED);
    return true;
  }

  /** The time of one read on an idle pager. */
  loneReadNs(pages: number): number {
    return Math.ceil(this.parts.settings.pager.latencyNs) + this.transferNs(pages);
  }

  private transferNs(pages: number): number {
    return Math.ceil((pages * PAGE_BYTES * NS_PER_S) / this.parts.settings.pager.bandwidthBytesPerS);
  }

  private wait(request: PagerRequest, page: number, wakesEarly: boolean): false {
    const { clock } = this.parts;
    const thread = this.blockCurrentThread();
    if (!this.timeoutTimer.isSet && this.timeoutNs < Infinity)
      clock.set(this.timeoutTimer, clock.nowNs + this.timeoutNs);
    // A page that was supplied and has gone again comes back only with a new request.
    const isStillComing = wakesEarly && request.wakesEarly && page >= request.suppliedEnd;
    request.waiters.push({ thread, page: isStillComing ? page : request.end - 1, sinceNs: clock.nowNs });
    return false;
  }

  private startReads(): void {
    const { clock, settings } = this.parts;
    const wasIdle = this.reads.length === 0;
    while (this.reads.length < settings.pager.concurrency && this.unread.length > 0) {
      const request = this.unread[0];
      const start = request.nextRead;
      const end = Math.min(start + this.chunkPages, request.cow.sizePages);
      request.nextRead = end;
      if (end >= request.end || !isWanted(request)) this.unread.shift();
      const readyNs = clock.nowNs + Math.ceil(settings.pager.latencyNs);
      this.deviceFreeNs = Math.max(readyNs, this.deviceFreeNs) + this.transferNs(end - start);
      this.reads.push({ request, start, end, doneNs: this.deviceFreeNs });
    }
    if (wasIdle) this.awaitFirstRead();
  }

  private awaitFirstRead(): void {
    if (this.reads.length > 0) this.parts.clock.set(this.readTimer, this.reads[0].doneNs);
  }

  private finishRead(): void {
    const { counters, memory } = this.parts;
    const read = this.reads[0];
    const { request, start, end } = read;
    const { cow } = request;
    read.start = isWanted(request) ? this.supply(cow, start, end, request) : end;
    // The pager's buffers are user memory, so it waits like any other process (OOM-1).
    const isHeldUp = read.start < end && memory.isBlocked;
    counters.pagerBytes += ((isHeldUp ? read.start : end) - start) * PAGE_BYTES;
    if (!request.isAbandoned) this.noteSupplied(cow, start, read.start);
    if (isHeldUp) return memory.noteWaiting();
    if (read.start < end) this.complete(request, 'ZX_ERR_NO_MEMORY');
    this.reads.shift();
    this.awaitFirstRead();
    this.startReads();
  }

  private noteSupplied(cow: CowPages, start: number, end: number): void {
    const requests = cow.outstandingRequests;
    for (let index = 0; index < requests.length; index++) {
      const request = requests[index];
      if (request.suppliedEnd < start || request.suppliedEnd >= end) continue;
      request.suppliedEnd = end;
      if (end >= request.end) {
        this.complete(request, OK);
        index--;
      } else if (request.wakesEarly) {
        for (const { thread, page } of request.waiters) if (page < end) this.parts.scheduler.wake(thread);
        request.waiters = request.waiters.filter(({ page }) => page >= end);
      }
    }
  }

  private complete(request: PagerRequest, status: Status): void {
    if (!request.isOutstanding) return;
    request.isOutstanding = false;
    const requests = request.cow.outstandingRequests;
    requests.splice(requests.indexOf(request), 1);
    for (const { thread } of request.waiters) this.parts.scheduler.wake(thread, status);
  }

  private get requestsInProgress(): PagerRequest[] {
    return [...this.reads.map((read) => read.request), ...this.unread];
  }

  /** Fails each thread that has waited too long (PG-4), and sets the timer for the next. The requests go on. */
  private timeOutWaiters(): void {
    const { clock, scheduler } = this.parts;
    const latestFailingNs = clock.nowNs - this.timeoutNs;
    let oldestNs = Infinity;
    for (const request of this.requestsInProgress.filter(({ isOutstanding }) => isOutstanding)) {
      for (const { thread, sinceNs } of request.waiters) {
        if (sinceNs <= latestFailingNs) scheduler.wake(thread, 'ZX_ERR_TIMED_OUT');
        else oldestNs = Math.min(oldestNs, sinceNs);
      }
      request.waiters = request.waiters.filter(({ sinceNs }) => sinceNs > latestFailingNs);
    }
    if (oldestNs < Infinity) clock.set(this.timeoutTimer, oldestNs + this.timeoutNs);
  }
}
