import { Clock } from '../sim/clock';
import { msFromNs, pageAt } from '../sim/units';
import type { KernelHooks } from './base/basics';
import { KernelCounters } from './base/counters';
import type { KernelEventDetail } from './base/events';
import { type Call, Scheduler } from './base/scheduler';
import { Stalls } from './base/stalls';
import { ProgressCheck } from './observe/progress-check';
import type { KernelSettings, TimeCosts } from './options/settings';
import { installPolicies } from './policies';
import { Borrower } from './reclaim/borrower';
import { Compressor } from './reclaim/compressor';
import { Evictor } from './reclaim/evictor';
import { Reclaimer } from './reclaim/reclaimer';
import { Scanner } from './reclaim/scanner';
import { Watchdog } from './reclaim/watchdog';
import { ZeroScanner } from './reclaim/zero-scanner';
import { installShortcuts } from './shortcuts';
import { Slots } from './storage/slots';
import { Syscalls } from './syscalls';
import { CompressedStorage } from './vm/compressed-storage';
import { DirtyPages } from './vm/dirty-pages';
import { FaultAround } from './vm/fault-around';
import { LoanedFrames } from './vm/loaned-frames';
import { Mmu } from './vm/mmu';
import { PageLookup } from './vm/page-lookup';
import { PageQueues } from './vm/page-queues';
import { PageStore } from './vm/page-store';
import { PageTables } from './vm/page-tables';
import { Pager } from './vm/pager';
import { PhysicalMemory } from './vm/physical-memory';
import { VmarOps } from './vm/vmar-ops';
import { PageFinder } from './vm/vmo';
import { VmoOps } from './vm/vmo-ops';
import { VmoTree } from './vm/vmo-tree';

/** How the host runs a kernel. Neither changes a result. */
export interface HostOptions {
  /** False takes the plain path that the rules describe. */
  shortcuts?: boolean;
  checkInvariants?: boolean;
}

/**
 * Zircon's memory subsystem. Comments cite the rules of docs/model.md. Each part is handed this object, but sees it
 * only as its own `Parts` type, which names what it may touch. A part uses only those made before it.
 */
export class Kernel {
  readonly hooks: KernelHooks = { onEvent: () => {}, onPressureSignal: () => {}, killJob: () => undefined };
  readonly clock = new Clock();
  readonly counters = new KernelCounters();
  readonly finder = new PageFinder();
  readonly costs: TimeCosts;
  readonly stalls: Stalls;
  readonly scheduler: Scheduler;

  readonly memory: PhysicalMemory;
  readonly loans: LoanedFrames;
  readonly slots: Slots;
  readonly queues: PageQueues;
  readonly pageTables: PageTables;
  readonly compressedStorage: CompressedStorage;
  readonly store: PageStore;
  readonly dirtyPages: DirtyPages;
  readonly pager: Pager;
  readonly lookup: PageLookup;
  readonly vmos: VmoTree;
  readonly faultAround: FaultAround;
  readonly mmu: Mmu;
  readonly vmoOps: VmoOps;
  readonly vmarOps: VmarOps;
  readonly syscalls: Syscalls;

  readonly compressor: Compressor;
  readonly borrower: Borrower;
  readonly reclaimer: Reclaimer;
  readonly scanner: Scanner;
  readonly zeroScanner: ZeroScanner;
  readonly evictor: Evictor;
  readonly watchdog: Watchdog;

  /** Nothing happens in the background until `start`. */
  constructor(
    readonly settings: KernelSettings,
    totalPages: number,
    wiredPages = 0,
    { shortcuts = true, checkInvariants = false }: HostOptions = {},
  ) {
    this.costs = settings.costs;
    this.stalls = new Stalls(this.clock, settings.bootOptions['kernel.oom.experimental_expand_memory_stall']);
    this.scheduler = new Scheduler(this.clock, this.stalls);
    this.loans = new LoanedFrames(pageAt(settings.loanableBytes));
    this.memory = new PhysicalMemory(
      totalPages,
      wiredPages,
      this.loans.poolPages,
      this.clock,
      this.scheduler,
    );
    this.slots = new Slots(totalPages - wiredPages);
    this.queues = new PageQueues(this.slots, totalPages - wiredPages);
    this.pageTables = new PageTables(this);
    this.compressedStorage = new CompressedStorage(this.memory);
    this.store = new PageStore(this);
    this.dirtyPages = new DirtyPages(this);
    this.pager = new Pager(this);
    this.lookup = new PageLookup(this);
    this.vmos = new VmoTree(this);
    this.faultAround = new FaultAround(this);
    this.mmu = new Mmu(this);
    this.vmoOps = new VmoOps(this);
    this.vmarOps = new VmarOps(this);
    this.syscalls = new Syscalls(this);

    this.compressor = new Compressor(this);
    this.borrower = new Borrower(this);
    this.reclaimer = new Reclaimer(this);
    this.scanner = new Scanner(this);
    this.zeroScanner = new ZeroScanner(this);
    this.evictor = new Evictor(this);
    this.watchdog = new Watchdog(this);

    installPolicies(this, settings.policies);
    if (shortcuts) installShortcuts(this);
    if (checkInvariants) this.reclaimer.watcher = new ProgressCheck(this);
  }

  start(): void {
    this.scanner.start();
    this.zeroScanner.start();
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
