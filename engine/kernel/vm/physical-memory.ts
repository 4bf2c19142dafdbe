import type { Clock } from '../../sim/clock';
import { TimeMeter } from '../../sim/time-meter';
import type { Scheduler, Thread } from '../base/scheduler';

const NO_UPPER_BOUND = 2 ** 30 - 1;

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
  onUnblocked: () => void = () => {};
  private lowPages = 0;
  private highPages = NO_UPPER_BOUND;
  private waiters: Thread[] = [];

  constructor(
    readonly totalPages: number,
    readonly wiredPages: number,
    clock: Clock,
    private readonly scheduler: Scheduler,
  ) {
    this.freePages = totalPages - wiredPages;
    this.stallMeter = new TimeMeter(clock);
    this.restartExtremes();
  }

  /** Takes a page for the current thread. If it cannot, the thread is blocked or has an error. */
  allocateOrWait(): boolean {
    if (this.isBlocked) this.waiters.push(this.scheduler.block(this.stallMeter));
    else if (this.allocate()) return true;
    else this.scheduler.fail('ZX_ERR_NO_MEMORY');
    return false;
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

  /** Calls `onBandLeft` once, when free memory leaves these inclusive bounds. */
  watchBand(lowPages: number, highPages: number): void {
    this.lowPages = lowPages;
    this.highPages = Math.min(highPages, NO_UPPER_BOUND);
  }

  unblock(): void {
    if (!this.isBlocked) return;
    this.isBlocked = false;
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
