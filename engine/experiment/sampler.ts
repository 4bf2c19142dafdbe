import { pagesByAge, pagesByState } from '../kernel/observe/inspect';
import type { Kernel } from '../kernel/kernel';
import { MEMORY_STATE_NAMES } from '../kernel/observe/memory-states';
import { Level } from '../kernel/reclaim/watchdog';
import { Timer } from '../sim/clock';
import { msFromNs } from '../sim/units';
import type { Workload } from '../workload/workload';
import { COUNTER_NAMES, type Counters } from './metrics';
import type { CounterReadings, Series } from './trial-result';

const CLOSE_UPS_PER_STEP = 32;
const MOST_CLOSE_UPS = 3 * CLOSE_UPS_PER_STEP;

export function readCounters({ kernel, failures, filesystem, killer }: Workload): Counters {
  const { levelMeters } = kernel.watchdog;
  const stallNs = kernel.stalls.totalNs;
  return {
    ...kernel.counters,
    droppedFilePages: filesystem.droppedPages,
    stallKills: killer?.kills ?? 0,
    stallSomeMs: msFromNs(stallNs.some),
    stallFullMs: msFromNs(stallNs.full),
    failedCalls: [...failures.values()].reduce((sum, { count }) => sum + count, 0),
    allocationStallMs: msFromNs(kernel.memory.stallMeter.totalNs),
    pagerWaitMs: msFromNs(kernel.pager.waitMeter.totalNs),
    warningMs: msFromNs(levelMeters[Level.warning].totalNs),
    criticalMs: msFromNs(levelMeters[Level.critical].totalNs),
    imminentOomMs: msFromNs(levelMeters[Level.imminent].totalNs),
  };
}

const emptyChannels = <Name extends string>(names: Name[]): Record<Name, number[]> =>
  Object.fromEntries(names.map((name) => [name, [] as number[]])) as Record<Name, number[]>;

/** Builds a trial's time series. It only reads the kernel, but for the extremes, which nothing else uses. */
export class Sampler {
  readonly series: Series;
  private readonly kernel: Kernel;
  private readonly closeUpTimer = new Timer(() => this.takeCloseUp());
  private closeUpsUntilNs = 0;

  constructor(
    private readonly workload: Workload,
    private readonly stepNs: number,
  ) {
    this.kernel = workload.kernel;
    this.series = {
      timeMs: [],
      minFreePages: [],
      maxFreePages: [],
      level: [],
      statePages: emptyChannels(MEMORY_STATE_NAMES),
      agePages: pagesByAge(this.kernel).map(() => []),
      counters: emptyChannels(COUNTER_NAMES),
    };
  }

  /** A second sample of the same moment takes the place of the first. */
  sample(): void {
    const { kernel, series } = this;
    const { memory, watchdog } = kernel;
    const timeMs = msFromNs(kernel.clock.nowNs);
    const at = series.timeMs.length - (series.timeMs.at(-1) === timeMs ? 1 : 0);
    series.timeMs[at] = timeMs;
    series.minFreePages[at] = Math.min(memory.minFreePages, series.minFreePages[at] ?? Infinity);
    series.maxFreePages[at] = Math.max(memory.maxFreePages, series.maxFreePages[at] ?? 0);
    series.level[at] = Math.min(watchdog.worstLevel, series.level[at] ?? Infinity);
    memory.restartExtremes();
    watchdog.worstLevel = watchdog.level;

    const statePages = pagesByState(kernel);
    for (const state of MEMORY_STATE_NAMES) series.statePages[state][at] = statePages[state];
    pagesByAge(kernel).forEach((pages, age) => (series.agePages[age][at] = pages));
    this.readInto(series, at);
  }

  /** Takes close-ups for the length of one step. */
  lookCloser(): void {
    this.closeUpsUntilNs = this.kernel.clock.nowNs + this.stepNs;
    if (!this.closeUpTimer.isSet) this.planCloseUp();
  }

  private planCloseUp(): void {
    const { clock } = this.kernel;
    const tickNs = Math.ceil(this.stepNs / CLOSE_UPS_PER_STEP);
    const atNs = (Math.floor(clock.nowNs / tickNs) + 1) * tickNs;
    const taken = this.series.closeUps?.timeMs.length ?? 0;
    if (atNs <= this.closeUpsUntilNs && taken < MOST_CLOSE_UPS) clock.set(this.closeUpTimer, atNs);
  }

  private takeCloseUp(): void {
    const closeUps = (this.series.closeUps ??= { timeMs: [], counters: emptyChannels(COUNTER_NAMES) });
    this.readInto(closeUps, closeUps.timeMs.push(msFromNs(this.kernel.clock.nowNs)) - 1);
    this.planCloseUp();
  }

  private readInto(readings: CounterReadings, at: number): void {
    const counters = readCounters(this.workload);
    for (const name of COUNTER_NAMES) readings.counters[name][at] = counters[name];
  }
}
