import { Timer } from '../sim/clock';
import { NS_PER_MS, NS_PER_S } from '../sim/units';
import type { Kernel } from './kernel';
import { GENERATIONS, ZERO_FORK_QUEUE } from './page-queues';
import { NO_FRAME } from './slots';
import type { CowPages } from './vmo';

/** The kernel's periodic work: aging (AGE-3 to AGE-6) and the scans (SCAN-1 to SCAN-3). */
export class Scanner {
  onAged: () => void = () => {};
  private isRunning = false;
  private readonly minAgingNs: number;
  private readonly maxAgingNs: number;
  private readonly ratioMultiplier: number;
  private readonly harvestPeriodNs: number;
  private readonly tablePeriodNs: number;
  private readonly zeroScanPages: number;
  private lastAgingNs = 0;
  private isRatioLatched = false;
  private harvestedSinceAging = false;
  private areTablesDue = false;
  private readonly agingTimer = new Timer(() => this.age());
  private readonly harvestTimer = new Timer(() => this.harvest());
  private readonly tableTimer = new Timer(() => this.planTableEviction());
  private readonly zeroScanTimer = new Timer(() => this.scanZeroForks());

  constructor(private readonly kernel: Kernel) {
    const options = kernel.settings.bootOptions;
    this.minAgingNs = options['kernel.page-scanner.min-aging-interval-ms'] * NS_PER_MS;
    this.maxAgingNs = Math.max(
      options['kernel.page-scanner.max-aging-interval-ms'] * NS_PER_MS,
      this.minAgingNs,
      NS_PER_S,
    );
    this.ratioMultiplier = options['kernel.page-scanner.active-ratio-multiplier'];
    this.harvestPeriodNs = Math.max(
      options['kernel.page-scanner.accessed-scan-interval-ms'] * NS_PER_MS,
      this.minAgingNs + NS_PER_S,
    );
    this.tablePeriodNs = Math.max(
      options['kernel.page-scanner.page-table-eviction-period-ms'] * NS_PER_MS,
      NS_PER_S,
    );
    this.zeroScanPages = options['kernel.page-scanner.zero-page-scans-per-second'];
  }

  start(): void {
    const { clock, queues, settings } = this.kernel;
    if (!settings.bootOptions['kernel.page-scanner.start-at-boot']) return;
    this.isRunning = true;
    queues.ratioTester = this;
    clock.set(this.agingTimer, this.maxAgingNs);
    clock.set(this.harvestTimer, this.harvestPeriodNs);
    // Nothing here makes the request that the policy `on_request` waits for.
    if (settings.bootOptions['kernel.page-scanner.page-table-eviction-policy'] === 'always') {
      clock.set(this.tableTimer, this.tablePeriodNs);
    }
    this.testRatio();
  }

  age(): void {
    const { clock, queues, reclaimer } = this.kernel;
    if (!this.harvestedSinceAging) this.harvest(); // AGE-5
    this.harvestedSinceAging = false;
    queues.rotate();
    if (this.isRunning) {
      this.lastAgingNs = clock.nowNs;
      this.isRatioLatched = false;
      clock.set(this.agingTimer, clock.nowNs + this.maxAgingNs);
      this.testRatio();
    }
    while (reclaimer.isolateBatch(GENERATIONS - 1)); // AGE-6
    this.onAged();
  }

  /** Returns whether aging was due (EV-3). */
  ageIfDue(): boolean {
    const isDue = this.agingTimer.isSet && this.agingTimer.atNs <= this.kernel.clock.nowNs;
    if (isDue) this.age();
    return isDue;
  }

  /** Zero scans fall on whole seconds, and are skipped while there is nothing to scan. */
  expectZeroForks(): void {
    if (this.zeroScanTimer.isSet || !this.isRunning || this.zeroScanPages === 0) return;
    const { clock } = this.kernel;
    clock.set(this.zeroScanTimer, (Math.floor(clock.nowNs / NS_PER_S) + 1) * NS_PER_S);
  }

  /** AGE-4. */
  testRatio(): void {
    const { clock, queues } = this.kernel;
    if (this.isRatioLatched || queues.activePages * this.ratioMultiplier <= queues.inactivePages) return;
    this.isRatioLatched = true;
    clock.set(this.agingTimer, this.lastAgingNs + this.minAgingNs);
  }

  private harvest(): void {
    const { clock, pageTables } = this.kernel;
    pageTables.harvest(this.areTablesDue);
    this.areTablesDue = false;
    this.harvestedSinceAging = true;
    if (this.isRunning) clock.set(this.harvestTimer, clock.nowNs + this.harvestPeriodNs);
  }

  /** SCAN-3 rides on the next harvest, and forces one if a whole period passed without. */
  private planTableEviction(): void {
    if (this.areTablesDue) this.harvest();
    this.areTablesDue = true;
    this.kernel.clock.set(this.tableTimer, this.kernel.clock.nowNs + this.tablePeriodNs);
  }

  /** SCAN-2. */
  private scanZeroForks(): void {
    const { pageRuns, queues, slots, vmos } = this.kernel;
    for (let left = this.zeroScanPages; left > 0;) {
      const frame = queues.lists.first(ZERO_FORK_QUEUE);
      if (frame === NO_FRAME) return;
      const cow = vmos.nodes[slots.ownerOf(frame)] as CowPages;
      const kept = pageRuns.keepZeroForks(cow, frame, left);
      if (kept === 0) this.scanZeroFork(cow, frame);
      left -= Math.max(kept, 1);
    }
    this.expectZeroForks();
  }

  private scanZeroFork(cow: CowPages, frame: number): void {
    const { compression, queues, slots, store } = this.kernel;
    const page = slots.pageOf(frame);
    if (compression.outputBytes(cow, page, frame) === 0) store.freeZeros(cow, page, frame);
    else queues.move(frame, store.queueFor(cow));
  }
}
