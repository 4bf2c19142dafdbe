import { Clock } from '../sim/clock';
import { msFromNs } from '../sim/units';
import { CacheWarmer } from './cache-warmer';
import { Compression } from './compression';
import { KernelCounters } from './counters';
import type { KernelEvent, KernelEventDetail } from './events';
import { Evictor } from './evictor';
import { FaultAround } from './fault-around';
import { Mmu } from './mmu';
import { PageQueues } from './page-queues';
import { PageRuns } from './page-runs';
import { PageStore } from './page-store';
import { PageTables } from './page-tables';
import { Pager } from './pager';
import { PhysicalMemory } from './physical-memory';
import { Reclaimer } from './reclaimer';
import { Scanner } from './scanner';
import { ScatteredTouches } from './scattered-touches';
import { type Call, Scheduler } from './scheduler';
import type { KernelSettings, TimeCosts } from './settings';
import { Slots } from './slots';
import { Syscalls } from './syscalls';
import { VmarOps } from './vmar-ops';
import { VmoOps } from './vmo-ops';
import { VmoTree } from './vmo-tree';
import { Watchdog } from './watchdog';

/** How the kernel reaches what runs on it. */
export interface KernelHooks {
  onEvent: (event: KernelEvent) => void;
  /** A `Level` was signalled to user space (WD-6). */
  onPressureSignal: (level: number) => void;
  /** Ends a job that is flagged kill-on-OOM and returns its name, if there is one (OOM-5). */
  killJob: () => string | undefined;
}

/** Zircon's memory subsystem. Comments cite the rules of docs/model.md. */
export class Kernel {
  readonly hooks: KernelHooks = { onEvent: () => {}, onPressureSignal: () => {}, killJob: () => undefined };
  readonly clock = new Clock();
  readonly scheduler = new Scheduler(this.clock);
  readonly counters = new KernelCounters();
  readonly settings: KernelSettings;
  readonly costs: TimeCosts;

  readonly memory: PhysicalMemory;
  readonly slots: Slots;
  readonly queues: PageQueues;
  readonly store: PageStore;
  readonly compression: Compression;
  readonly pager: Pager;
  readonly pageTables = new PageTables(this);
  readonly vmos = new VmoTree(this);

  readonly scanner: Scanner;
  readonly reclaimer: Reclaimer;
  readonly evictor: Evictor;
  readonly watchdog: Watchdog;

  readonly cacheWarmer = new CacheWarmer(this);
  readonly mmu = new Mmu(this);
  readonly faultAround = new FaultAround(this);
  readonly pageRuns = new PageRuns(this);
  readonly scatteredTouches = new ScatteredTouches(this);
  readonly vmoOps = new VmoOps(this);
  readonly vmarOps = new VmarOps(this);
  readonly syscalls = new Syscalls(this);

  /** Nothing happens in the background until `start`. */
  constructor(settings: KernelSettings, totalPages: number, wiredPages = 0) {
    this.settings = settings;
    this.costs = settings.costs;
    this.memory = new PhysicalMemory(totalPages, wiredPages, this.clock, this.scheduler);
    this.slots = new Slots(totalPages - wiredPages);
    this.queues = new PageQueues(this.slots, totalPages - wiredPages);
    this.store = new PageStore(this);
    this.compression = new Compression(this);
    this.pager = new Pager(this);
    this.scanner = new Scanner(this);
    this.reclaimer = new Reclaimer(this);
    this.evictor = new Evictor(this);
    this.watchdog = new Watchdog(this);
  }

  start(): void {
    this.scanner.start();
    this.watchdog.start();
  }

  /** Leaves the largest arrays to the next kernel. This one must not be used again. */
  dispose(): void {
    this.slots.dispose();
    this.queues.lists.dispose();
  }

  /** Runs one call on a thread of its own, and the clock until the call returns. */
  runToCompletion<Result>(call: Call<Result>): Result {
    const { clock } = this;
    const results: Result[] = [];
    this.scheduler.spawn(
      (function* () {
        results.push(yield* call);
        clock.stop();
      })(),
    );
    clock.run();
    if (results.length === 0) throw new Error('The system halted before the call returned');
    return results[0];
  }

  record(detail: KernelEventDetail): void {
    this.hooks.onEvent({ timeMs: msFromNs(this.clock.nowNs), freePages: this.memory.freePages, ...detail });
  }
}
