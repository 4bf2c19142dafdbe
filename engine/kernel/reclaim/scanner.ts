import { Timer } from '../../sim/clock';
import { NS_PER_MS, NS_PER_S } from '../../sim/units';
import type { Basics } from '../base/basics';
import { GENERATIONS, type PageQueues } from '../vm/page-queues';
import type { PageTables } from '../vm/page-tables';
import type { Reclaimer } from './reclaimer';

interface Parts extends Basics<'clock' | 'settings'> {
  readonly queues: PageQueues;
  readonly pageTables: PageTables;
  readonly reclaimer: Reclaimer;
}

/** The kernel's periodic work: aging (AGE-3 to AGE-6), harvests (SCAN-1) and freeing page tables (SCAN-3). */
export class Scanner {
  onAged: () => void = () => {};
  private isRunning = false;
  private readonly minAgingNs: number;
  private readonly maxAgingNs: number;
  private readonly ratioMultiplier: number;
  private readonly harvestPeriodNs: number;
  private readonly tablePeriodNs: number;
  private lastAgingNs = 0;
  private isRatioLatched = false;
  private harvestedSinceAging = false;
  private areTablesDue = false;
  private readonly agingTimer = new Timer(() => this.age());
  private readonly harvestTimer = new Timer(() => this.harvest());
  private readonly tableTimer = new Timer(() => this.planTableEviction());

  constructor(private readonly parts: Parts) {
    const options = parts.settings.bootOptions;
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
  }

  start(): void {
    const { clock, queues, settings } = this.parts;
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
    const { clock, queues, reclaimer } = this.parts;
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
    const isDue = this.agingTimer.isSet && this.agingTimer.atNs <= this.parts.clock.nowNs;
    if (isDue) this.age();
    return isDue;
  }

  /** AGE-4. */
  testRatio(): void {
    const { clock, queues } = this.parts;
    if (this.isRatioLatched || queues.activePages * this.ratioMultiplier <= queues.inactivePages) return;
    this.isRatioLatched = true;
    clock.set(this.agingTimer, this.lastAgingNs + this.minAgingNs);
  }

  /** SCAN-1. */
  harvest(): void {
    const { clock, pageTables } = this.parts;
    pageTables.harvest(this.areTablesDue);
    this.areTablesDue = false;
    this.harvestedSinceAging = true;
    if (this.isRunning) clock.set(this.harvestTimer, clock.nowNs + this.harvestPeriodNs);
  }

  /** SCAN-3 is done by the next harvest. If a whole period has passed with no harvest, this forces one. */
  private planTableEviction(): void {
    if (this.areTablesDue) this.harvest();
    this.areTablesDue = true;
    this.parts.clock.set(this.tableTimer, this.parts.clock.nowNs + this.tablePeriodNs);
  }
}
