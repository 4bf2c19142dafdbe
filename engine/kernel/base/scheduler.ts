import { type Clock, Timer } from '../../sim/clock';
import type { TimeMeter } from '../../sim/time-meter';
import type { Stalls } from './stalls';
import { OK, type Status } from './status';

/** Code that runs on a simulated thread. It yields only after the thread was blocked or put to sleep. */
export type Call<Result = Status> = Generator<void, Result, void>;

/** The quantum: a thread works at one instant until it owes this much time, and then lets the clock catch up. */
const QUANTUM_NS = 100_000;

export class Thread {
  /** Why the last page lookup gave up: an error, or OK if it should be retried. */
  status: Status = OK;
  /** Whether it must yield before it goes on. */
  isBlocked = false;
  hasEnded = false;
  /** Whether the fault in progress is a hard one. */
  waitedForPager = false;
  /** Kernel threads count neither as running nor as stalled (STALL-1). */
  isKernel = false;
  isStalled = false;
  owedNs = 0;
  /** The part of what it owes that counts as a stall. */
  owedStallNs = 0;
  meter: TimeMeter | undefined = undefined;
  readonly timer: Timer;

  constructor(
    readonly body: Call<unknown>,
    resume: (thread: Thread) => void,
  ) {
    this.timer = new Timer(() => resume(this));
  }
}

/**
 * Runs threads, each on a CPU of its own. Where a stretch of work ends depends on that thread alone, never on
 * which timers are set, so that watching a trial cannot change it.
 */
export class Scheduler {
  /** Time that the current thread has used and the clock has not yet seen. */
  owedNs = 0;
  /** A shortcut: a thread that would be the next to run anyway moves the clock itself, and need not yield. */
  movesClockInLine = false;
  current = new Thread((function* () {})(), () => {});

  constructor(
    private readonly clock: Clock,
    private readonly stalls: Stalls,
  ) {}

  get isQuantumSpent(): boolean {
    return this.owedNs >= QUANTUM_NS;
  }

  spawn(body: Call<unknown>, atNs = this.clock.nowNs): Thread {
    const thread = new Thread(body, this.resume);
    this.clock.set(thread.timer, atNs);
    return thread;
  }

  spawnInKernel(body: Call<unknown>): void {
    this.spawn(body).isKernel = true;
  }

  /** Lets the time owed pass, and then sleeps until `atNs`. Returns whether the caller must yield. */
  pause(atNs = 0): boolean {
    const { clock } = this;
    const wakeNs = Math.ceil(Math.max(atNs, clock.nowNs + this.owedNs));
    if (!this.current.isKernel) this.noteWork(Math.ceil(clock.nowNs + this.owedNs));
    this.owedNs = 0;
    const mustYield = wakeNs >= clock.nextNs || !this.movesClockInLine;
    if (mustYield) clock.set(this.current.timer, wakeNs);
    else clock.nowNs = wakeNs;
    return mustYield;
  }

  /** Pauses once the quantum is spent. Returns whether the caller must yield. */
  pauseIfDue(): boolean {
    return this.isQuantumSpent && this.pause();
  }

  /** Blocks the current thread until `wake`, counting the wait on `meter`, and perhaps as a memory stall. */
  block(meter?: TimeMeter, isStall = false): Thread {
    const thread = this.current;
    thread.isBlocked = true;
    thread.meter = meter;
    meter?.enter();
    thread.isStalled = isStall;
    if (isStall) this.stalls.enter();
    return thread;
  }

  wake(thread: Thread, status: Status = OK): void {
    if (thread.hasEnded) return;
    this.endWait(thread);
    thread.status = status;
    this.clock.set(thread.timer, this.clock.nowNs);
  }

  /** Records why the current thread's page lookup failed. */
  fail(status: Status): void {
    this.current.status = status;
  }

  /** After a page lookup gave up and any wait is over: the error, or OK to try again. */
  takeStatus(): Status {
    const { status } = this.current;
    this.current.status = OK;
    return status;
  }

  end(thread: Thread): void {
    this.endWait(thread);
    thread.hasEnded = true;
    this.clock.cancel(thread.timer);
  }

  private endWait(thread: Thread): void {
    thread.meter?.leave();
    thread.meter = undefined;
    if (thread.isStalled) this.stalls.leave();
    thread.isStalled = false;
  }

  /** The current thread works until `endNs`. Whatever of that is a stall comes last. */
  private noteWork(endNs: number): void {
    const { clock, current, stalls } = this;
    const stallStartNs = endNs - current.owedStallNs;
    stalls.runUntil(stallStartNs);
    if (current.owedStallNs === 0) return;
    current.owedStallNs = 0;
    clock.set(new Timer(() => stalls.enter()), stallStartNs);
    clock.set(new Timer(() => stalls.leave()), endNs);
  }

  private readonly resume = (thread: Thread): void => {
    this.current = thread;
    this.owedNs = thread.owedNs;
    thread.isBlocked = false;
    if (thread.body.next().done) thread.hasEnded = true;
    thread.owedNs = this.owedNs;
  };
}
