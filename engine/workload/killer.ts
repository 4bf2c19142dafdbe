import type { Kernel } from '../kernel/kernel';
import { Level } from '../kernel/reclaim/watchdog';
import { Timer } from '../sim/clock';
import { msFromNs, NS_PER_MS } from '../sim/units';
import type { Process } from './process';
import type { KillerSpec } from './scenario';

const SAMPLE_NS = 10 * NS_PER_MS;
/** Up to this score the user can perceive a process, and the largest goes first. */
const HIGHEST_PERCEPTIBLE_SCORE = 200;

type StallKind = 'some' | 'full';

interface Victims {
  /** The living processes that have a score, in order of starting. */
  readonly scored: Set<Process>;
  exit(process: Process): void;
}

/** A low-memory killer like Android's, which watches memory stalls (STALL-3 to STALL-5). */
export class Killer {
  kills = 0;
  /** The stall totals at the start of the window, and at each sample since. */
  private readonly totals: Record<StallKind, number>[];
  private readonly silentUntilNs = { some: 0, full: 0 };
  private readonly timer = new Timer(() => this.sample());

  constructor(
    private readonly kernel: Kernel,
    private readonly spec: KillerSpec,
    private readonly victims: Victims,
  ) {
    this.totals = Array.from({ length: Math.ceil(spec.windowNs / SAMPLE_NS) + 1 }, () => ({
      some: 0,
      full: 0,
    }));
    kernel.stalls.onStall = () => this.planSample();
  }

  private planSample(): void {
    const { clock } = this.kernel;
    if (!this.timer.isSet) clock.set(this.timer, (Math.floor(clock.nowNs / SAMPLE_NS) + 1) * SAMPLE_NS);
  }

  private sample(): void {
    const { clock, stalls } = this.kernel;
    const latest = stalls.totalNs;
    this.totals.shift();
    this.totals.push(latest);
    const [first] = this.totals;
    for (const kind of ['full', 'some'] as const) {
      const stallNs = latest[kind] - first[kind];
      if (stallNs >= this.spec[`${kind}Ns`] && clock.nowNs >= this.silentUntilNs[kind])
        this.notify(kind, stallNs);
    }
    // A window without a stall stays as it is until the next one begins.
    if (stalls.isStalled || latest.some > first.some) this.planSample();
  }

  private notify(kind: StallKind, stallNs: number): void {
    const { kernel, silentUntilNs, spec } = this;
    silentUntilNs[kind] = kernel.clock.nowNs + spec.windowNs;
    if (kind === 'some' && kernel.watchdog.level > Level.warning) return;
    const victim = this.chooseVictim(spec[`${kind}MinScore`]);
    if (!victim) return;
    this.victims.exit(victim);
    this.kills++;
    silentUntilNs.some = silentUntilNs.full = silentUntilNs[kind];
    kernel.record({ kind: 'stall-kill', process: victim.name, stall: kind, stallMs: msFromNs(stallNs) });
  }

  private chooseVictim(minScore: number): Process | undefined {
    const scored = [...this.victims.scored];
    const highest = scored.reduce((most, { spec }) => Math.max(most, spec.score ?? most), minScore);
    const equals = scored.filter(({ spec }) => spec.score === highest);
    if (highest > HIGHEST_PERCEPTIBLE_SCORE) return equals[0];
    const sizes = equals.map((process) => process.ownPages);
    return equals[sizes.indexOf(sizes.reduce((a, b) => Math.max(a, b), 0))];
  }
}
