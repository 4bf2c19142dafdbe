import { Timer } from '../../sim/clock';
import { NS_PER_MS, NS_PER_S } from '../../sim/units';
import type { Basics } from '../base/basics';
import { GENERATIONS, type PageQueues } from '../vm/page-queues';
import type { PageTables } from '../vm/page-tables';
import type { Reclaimer } from './reclaimer';

interface Parts extends Basics<'clock' | 'costs' | 'settings'> {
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
  /** Aging is due, and waits for a harvest to end. */
  private isAgingWaiting = false;
  private areTablesDue = false;
  private readonly agingTimer = new Timer(() => this.ageAfterHarvest());
  private readonly harvestEndTimer = new Timer(() => this.endHarvest());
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

  /** Whether the aging thread would run now, if the current thread let it. */
  get isAgingAboutToStart(): boolean {
    return this.agingTimer.isSet && this.agingTimer.atNs <= this.parts.clock.nowNs;
  }

  /** When the harvest ends that holds up an aging which is due; undefined if there is none. */
  get agingResumesAtNs(): number | undefined {
    return this.isAgingWaiting ? this.harvestEndTimer.atNs : undefined;
  }

  /** Ages at once, whatever a harvest costs. */
  age(): void {
    if (!this.harvestedSinceAging) this.harvest(); // AGE-5
    this.rotate();
  }

  private ageAfterHarvest(): void {
    if (!this.harvestedSinceAging && !this.harvestEndTimer.isSet) this.harvest(); // AGE-5
    if (this.harvestedSinceAging) this.rotate();
    else this.isAgingWaiting = true;
  }

  private rotate(): void {
    const { clock, queues, reclaimer } = this.parts;
    this.harvestedSinceAging = this.isAgingWaiting = false;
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

  /** AGE-4. */
  testRatio(): void {
    const { clock, queues } = this.parts;
    if (this.isRatioLatched || queues.activePages * this.ratioMultiplier <= queues.inactivePages) return;
    this.isRatioLatched = true;
    if (!this.isAgingWaiting) clock.set(this.agingTimer, this.lastAgingNs + this.minAgingNs);
  }

  /** SCAN-1. It marks its pages at once, and then takes its time. */
  harvest(): void {
    const { clock, costs, pageTables } = this.parts;
    pageTables.harvest(this.areTablesDue);
    this.areTablesDue = false;
    if (costs.harvestNs === 0) return this.endHarvest();
    clock.cancel(this.harvestTimer);
    if (!this.harvestEndTimer.isSet) clock.set(this.harvestEndTimer, clock.nowNs + costs.harvestNs);
  }

  private endHarvest(): void {
    const { clock } = this.parts;
    this.harvestedSinceAging = true;
    if (this.isRunning) clock.set(this.harvestTimer, clock.nowNs + this.harvestPeriodNs);
    if (this.isAgingWaiting) this.rotate();
  }

  /** SCAN-3 is done by the next harvest. If a whole period has passed with no harvest, this forces one. */
  private planTableEviction(): void {
    if (this.areTablesDue) this.harvest();
    this.areTablesDue = true;
    this.parts.clock.set(this.tableTimer, this.parts.clock.nowNs + this.tablePeriodNs);
  }
}
