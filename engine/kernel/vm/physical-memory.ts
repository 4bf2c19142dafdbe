import { type Clock, Timer } from '../../sim/clock';
import { TimeMeter } from '../../sim/time-meter';
import { NS_PER_S } from '../../sim/units';
import type { Scheduler, Thread } from '../base/scheduler';

const NO_UPPER_BOUND = 2 ** 30 - 1;
const STALL_PANIC_NS = 30 * NS_PER_S;

/** Counts free pages, tells the watchdog when they leave its band, and holds up allocations (OOM-1). */
export class PhysicalMemory {
  freePages = 0;
  /** The extremes since `restartExtremes`. */
  minFreePages = 0;
  maxFreePages = 0;
  /** Allocations that can wait do so from when free memory falls below this until `unblock`. */
  blockBelowPages = 0;
  isBlocked = false;
  hasFailedAllocation = false;
  readonly stallMeter: TimeMeter;
  onBandLeft: () => void = () => {};
  onStalledTooLong: () => void = () => {};
  onUnblocked: () => void = () => {};
  private lowPages = 0;
  private highPages = NO_UPPER_BOUND;
  private waiters: Thread[] = [];
  private readonly panicTimer = new Timer(() => this.onStalledTooLong());

  constructor(
    readonly totalPages: number,
    readonly wiredPages: number,
    loanablePages: number,
    private readonly clock: Clock,
    private readonly scheduler: Scheduler,
  ) {
    this.freePages = totalPages - wiredPages - loanablePages;
    this.stallMeter = new TimeMeter(clock);
    this.restartExtremes();
  }

  /** Takes a page for the current thread. If it cannot, the thread is blocked or has an error. */
  allocateOrWait(): boolean {
    if (this.isBlocked) {
      this.waiters.push(this.scheduler.block(this.stallMeter, true));
      this.noteWaiting();
    } else if (this.allocate()) return true;
    else this.scheduler.fail('ZX_ERR_NO_MEMORY');
    return false;
  }

  /** Someone waits for `unblock`. The kernel panics if that takes 30 s (OOM-1). */
  noteWaiting(): void {
    if (!this.panicTimer.isSet) this.clock.set(this.panicTimer, this.clock.nowNs + STALL_PANIC_NS);
  }

  /** Takes a page without waiting, as the kernel does for its own needs. */
  allocate(): boolean {
    if (this.freePages === 0) {
      this.hasFailedAllocation = true;
      this.leaveBand();
      return false;
    }
    const free = --this.freePages;
    if (free < this.minFreePages) this.minFreePages = free;
    if (free < this.blockBelowPages) this.isBlocked = true;
    if (free < this.lowPages) this.leaveBand();
    return true;
  }

  /** How many pages can be allocated before one blocks the rest or wakes the watchdog. */
  get pagesBeforeWatermark(): number {
    return this.isBlocked ? 0 : this.freePages - Math.max(this.lowPages, this.blockBelowPages);
  }

  /** Takes no more than `pagesBeforeWatermark`. */
  allocateMany(pages: number): void {
    this.freePages -= pages;
    this.minFreePages = Math.min(this.minFreePages, this.freePages);
  }

  release(): void {
    const free = ++this.freePages;
    if (free > this.maxFreePages) this.maxFreePages = free;
    if (free > this.highPages) this.leaveBand();
  }

  /** How many pages can be released before one wakes the watchdog. */
  get roomInBandPages(): number {
    return this.highPages - this.freePages;
  }

  /** Takes back no more than `roomInBandPages`. */
  releaseMany(pages: number): void {
    this.freePages += pages;
    if (this.freePages > this.maxFreePages) this.maxFreePages = this.freePages;
  }

  /** Calls `onBandLeft` once, when free memory leaves these inclusive bounds. */
  watchBand(lowPages: number, highPages: number): void {
    this.lowPages = lowPages;
    this.highPages = Math.min(highPages, NO_UPPER_BOUND);
  }

  unblock(): void {
    if (!this.isBlocked) return;
    this.isBlocked = false;
    this.clock.cancel(this.panicTimer);
    for (const thread of this.waiters.splice(0)) this.scheduler.wake(thread);
    this.onUnblocked();
  }

  restartExtremes(): void {
    this.minFreePages = this.maxFreePages = this.freePages;
  }

  private leaveBand(): void {
    this.watchBand(0, NO_UPPER_BOUND);
    this.onBandLeft();
  }
}
