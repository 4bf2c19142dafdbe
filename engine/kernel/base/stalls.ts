import type { Clock } from '../../sim/clock';

/** Adds up memory stalls, as if all user threads shared one CPU (STALL-1, STALL-2). */
export class Stalls {
  /** Tells a watcher that the totals have begun to rise. */
  onStall: () => void = () => {};
  private stalledThreads = 0;
  private workingThreads = 0;
  /** Some user thread is running from now until this moment. */
  private runningUntilNs = 0;
  private settledAtNs = 0;
  private readonly settledNs = { some: 0, full: 0 };

  constructor(
    private readonly clock: Clock,
    /** Whether pager waits and decompression count too (CFG-6). */
    readonly isExpanded: boolean,
  ) {}

  get isStalled(): boolean {
    return this.stalledThreads > 0;
  }

  /** Time with a thread stalled, and the part of it with no other running. */
  get totalNs(): { some: number; full: number } {
    this.settle();
    return { ...this.settledNs };
  }

  enter(): void {
    this.settle();
    if (this.stalledThreads++ === 0) this.onStall();
  }

  leave(): void {
    this.settle();
    this.stalledThreads--;
  }

  runUntil(atNs: number): void {
    if (atNs <= this.runningUntilNs) return;
    this.settle();
    this.runningUntilNs = atNs;
  }

  /** Threads begin or, if negative, end a trace's own work, which a kill may cut short. */
  addWorking(threads: number): void {
    this.settle();
    this.workingThreads += threads;
  }

  private settle(): void {
    const { nowNs } = this.clock;
    if (this.stalledThreads > 0) {
      this.settledNs.some += nowNs - this.settledAtNs;
      if (this.workingThreads === 0)
        this.settledNs.full += Math.max(0, nowNs - Math.max(this.settledAtNs, this.runningUntilNs));
    }
    this.settledAtNs = nowNs;
  }
}
