import { Timer } from '../../sim/clock';
import { TimeMeter } from '../../sim/time-meter';
import { msFromNs, NS_PER_MS, NS_PER_S, PAGES_PER_MIB } from '../../sim/units';
import type { Basics } from '../base/basics';
import { type OomCause, PRESSURE_LEVELS } from '../base/events';
import type { Call, Thread } from '../base/scheduler';
import type { BootOptions } from '../options/boot-options';
import type { PhysicalMemory } from '../vm/physical-memory';
import { noOutcome, type Evictor } from './evictor';
import type { Scanner } from './scanner';

interface Parts extends Basics<'clock' | 'counters' | 'hooks' | 'record' | 'scheduler' | 'settings'> {
  readonly memory: PhysicalMemory;
  readonly scanner: Scanner;
  readonly evictor: Evictor;
}

export const Level = { outOfMemory: 0, imminent: 1, critical: 2, warning: 3, normal: 4 } as const;

const KILL_PAUSE_NS = 500 * NS_PER_MS;

/** Called when a pass of a rescue has freed nothing. Returns whether it has made another pass worth trying. */
type LastResort = (passPages: number) => boolean;

/** Follows free memory through the pressure levels (WD-1 to WD-6), and deals with OOM (OOM-1 to OOM-5). */
export class Watchdog {
  /** A hook for policies: each makes a `LastResort` for one rescue. Zircon has none (OOM-3). */
  readonly lastResorts: (() => LastResort)[] = [];
  level: number = Level.normal;
  /** The worst level since the reader last reset this. */
  worstLevel: number = Level.normal;
  signalledLevel: number = Level.normal;
  /** Time at each level. */
  readonly levelMeters: TimeMeter[];
  private readonly options: BootOptions;
  private readonly watermarkPages: number[];
  private readonly debouncePages: number;
  private readonly highestEvictingLevel: number;
  private lastEvaluationNs = -Infinity;
  private armedMinPages = 0;
  private isEvictingContinuously = false;
  private isWoken = false;
  private sleeper: Thread | undefined = undefined;
  private readonly evictionTimer = new Timer(() => this.fireEviction());
  private readonly deadlineTimer = new Timer(() => this.wake());

  constructor(private readonly parts: Parts) {
    const options = (this.options = parts.settings.bootOptions);
    const oomMib = options['kernel.oom.outofmemory-mb'];
    const imminentMib = oomMib + options['kernel.oom.imminent-oom-delta-mb'];
    const watermarksMib = [
      oomMib,
      imminentMib,
      options['kernel.oom.critical-mb'],
      options['kernel.oom.warning-mb'],
    ];
    this.watermarkPages = watermarksMib.map((mib) => mib * PAGES_PER_MIB);
    this.debouncePages = options['kernel.oom.debounce-mb'] * PAGES_PER_MIB;
    this.highestEvictingLevel = options['kernel.oom.evict-at-warning'] ? Level.warning : Level.critical;
    this.levelMeters = PRESSURE_LEVELS.map(() => new TimeMeter(parts.clock));
    this.levelMeters[this.level].enter();
  }

  start(): void {
    const { memory, scanner, scheduler } = this.parts;
    if (!this.options['kernel.oom.enable']) {
      // Nothing reboots such a system, but it has run out all the same.
      memory.onBandLeft = () => this.halt('allocation-failed');
      return;
    }
    memory.blockBelowPages = this.lowPages(Level.imminent);
    memory.isBlocked = memory.freePages < memory.blockBelowPages;
    memory.onBandLeft = () => this.wake();
    memory.onStalledTooLong = () => this.halt('allocation-stalled');
    if (this.options['kernel.oom.evict-continuous']) scanner.onAged = () => this.wake(); // WD-5
    scheduler.spawnInKernel(this.run());
  }

  private get targetFreePages(): number {
    return this.highPages(this.highestEvictingLevel);
  }

  private get mustEscalate(): boolean {
    return this.parts.memory.hasFailedAllocation && this.options['kernel.oom.trigger-on-alloc-failure'];
  }

  private lowPages(level: number): number {
    return level === Level.outOfMemory ? 0 : Math.max(0, this.watermarkPages[level - 1] - this.debouncePages);
  }

  private highPages(level: number): number {
    return level === Level.normal ? Infinity : this.watermarkPages[level] + this.debouncePages;
  }

  private *run(): Call<void> {
    const { clock, counters } = this.parts;
    const hysteresisNs = this.options['kernel.oom.hysteresis-seconds'] * NS_PER_S;
    for (;;) {
      const isRescued = this.level === Level.outOfMemory && (yield* this.rescue());
      if (this.mustEscalate) {
        // OOM-3. Zircon never forgets a failed allocation, so not even `jobkill` recovers from one (OOM-5).
        this.setLevel(Level.outOfMemory);
        yield this.halt('allocation-failed');
      }
      if (isRescued) counters.oomRescues++;
      // WD-2
      const isDue = this.level < this.signalledLevel || clock.nowNs - this.lastEvaluationNs >= hysteresisNs;
      this.lastEvaluationNs = clock.nowNs;
      if (isDue) this.signal();
      if (isDue && this.level === Level.outOfMemory) yield* this.handleOutOfMemory();
      yield* this.waitForChange(isDue ? Infinity : clock.nowNs + hysteresisNs);
    }
  }

  /** Until the level changes, an allocation fails or the deadline comes. */
  private *waitForChange(deadlineNs: number): Call<void> {
    const { clock, memory, scheduler } = this.parts;
    const levelBefore = this.level;
    if (deadlineNs < Infinity) clock.set(this.deadlineTimer, deadlineNs);
    do {
      if (!this.hasLeftBand) {
        // Watching a band lets allocations resume, even at the OOM level (OOM-5).
        memory.watchBand(this.lowPages(this.level), this.highPages(this.level));
        memory.unblock();
        if (this.mustEscalate) break;
        if (!this.isWoken) {
          this.sleeper = scheduler.block();
          yield;
        }
        this.isWoken = false;
      }
      this.updateLevel();
      this.continueEviction();
    } while (this.level === levelBefore && clock.nowNs < deadlineNs);
    clock.cancel(this.deadlineTimer);
  }

  /** All that comes while the watchdog is busy counts as one waking (WD-5). */
  private wake(): void {
    this.isWoken = true;
    if (this.sleeper) this.parts.scheduler.wake(this.sleeper);
    this.sleeper = undefined;
  }

  private get hasLeftBand(): boolean {
    const { freePages } = this.parts.memory;
    return freePages < this.lowPages(this.level) || freePages > this.highPages(this.level);
  }

  /** WD-1. */
  private updateLevel(): void {
    if (!this.hasLeftBand) return;
    const index = this.watermarkPages.findIndex((pages) => pages >= this.parts.memory.freePages);
    this.setLevel(index < 0 ? Level.normal : index);
  }

  private setLevel(level: number): void {
    if (level === this.level) return;
    this.parts.record({ kind: 'level', from: PRESSURE_LEVELS[this.level], to: PRESSURE_LEVELS[level] });
    this.levelMeters[this.level].leave();
    this.levelMeters[level].enter();
    this.level = level;
    this.worstLevel = Math.min(this.worstLevel, level);
  }

  private signal(): void {
    const { clock, hooks } = this.parts;
    const { level } = this;
    if (level > this.highestEvictingLevel && this.options['kernel.oom.evict-continuous']) {
      clock.cancel(this.evictionTimer); // WD-5
      this.isEvictingContinuously = false;
    } else if (
      level < this.signalledLevel &&
      level <= this.highestEvictingLevel &&
      level !== Level.outOfMemory
    ) {
      this.armEviction(); // WD-3
    }
    this.signalledLevel = level;
    hooks.onPressureSignal(level);
  }

  /** WD-4. */
  private armEviction(): void {
    const { clock, memory } = this.parts;
    const { targetFreePages } = this;
    const delayMs = clock.cancel(this.evictionTimer) ? 0 : this.options['kernel.oom.eviction-delay-ms'];
    const shortfallPages = Math.max(0, targetFreePages - memory.freePages);
    this.armedMinPages = this.options['kernel.oom.evict-with-min-target']
      ? Math.floor(shortfallPages / 2)
      : 0;
    this.parts.record({ kind: 'eviction-armed', delayMs, minPages: this.armedMinPages, targetFreePages });
    if (delayMs === 0) this.fireEviction();
    else clock.set(this.evictionTimer, clock.nowNs + delayMs * NS_PER_MS);
  }

  private fireEviction(): void {
    this.isEvictingContinuously = this.options['kernel.oom.evict-continuous'];
    this.parts.evictor.request(this.armedMinPages, this.targetFreePages);
  }

  /** WD-5. */
  private continueEviction(): void {
    if (this.isEvictingContinuously) this.parts.evictor.request(0, this.targetFreePages);
  }

  /** OOM-5. One job dies each time that the OOM level is signalled. */
  private *handleOutOfMemory(): Call<void> {
    const { clock, counters, hooks, scheduler } = this.parts;
    if (this.options['kernel.oom.behavior'] === 'reboot') yield this.halt('nothing-reclaimable');
    this.parts.record({ kind: 'oom', cause: 'nothing-reclaimable' });
    const victim = hooks.killJob();
    if (victim !== undefined) {
      counters.oomKills++;
      this.parts.record({ kind: 'kill', process: victim });
    }
    if (scheduler.pause(clock.nowNs + KILL_PAUSE_NS)) yield;
  }

  /** OOM-2. Returns whether the system left the OOM level. */
  private *rescue(): Call<boolean> {
    const { clock, evictor } = this.parts;
    const startMs = msFromNs(clock.nowNs);
    const passPages = this.options['kernel.oom.eviction-delta-at-oom-mb'] * PAGES_PER_MIB;
    const outcome = noOutcome();
    const lastResorts = this.lastResorts.map((make) => make());
    let passes = 0;
    while (this.level === Level.outOfMemory) {
      passes++;
      const freed = yield* evictor.evict('include_newest', passPages, 0, outcome);
      if (freed === 0 && !lastResorts.some((resort) => resort(passPages))) break;
      this.updateLevel();
    }
    const recovered = this.level !== Level.outOfMemory;
    this.parts.record({ kind: 'rescue', startMs, passes, recovered, ...outcome });
    return recovered;
  }

  private halt(cause: OomCause): void {
    this.parts.record({ kind: 'oom', cause });
    this.parts.clock.stop();
  }
}
