/** What a trial produces. All of it is plain data that survives JSON. */
import type { KernelEvent } from '../kernel/base/events';
import type { MemoryState, PageState } from '../kernel/observe/memory-states';
import type { DrawSummary } from '../workload/draw-log';
import type { TimedSpan } from '../workload/span-log';
import type { CounterName, Metrics } from './metrics';

/**
 * Samples at equal steps from time zero, plus one at an early end. Trials of equal duration share their
 * sample times. Values are whole numbers, except that milliseconds have three decimals.
 */
export interface Series {
  timeMs: number[];
  /** Extremes since the previous sample, so that no dip is lost. */
  minFreePages: number[];
  maxFreePages: number[];
  /** The worst level since the previous sample, as an index into `PRESSURE_LEVELS`. */
  level: number[];
  statePages: Record<MemoryState, number[]>;
  /** Nine series of reclaimable pages: ages 0 to 7, then the isolate lists. */
  agePages: number[][];
  /** Totals since time zero. */
  counters: Record<CounterName, number[]>;
  /**
   * Closer readings, on a finer grid that trials of equal duration also share, just after the first few
   * background evictions. An OOM often follows one within a step, and the pair is compared up to that OOM.
   */
  closeUps?: CounterReadings;
}

export type CounterReadings = Pick<Series, 'timeMs' | 'counters'>;

/** The times that `measure` steps of one label took. */
export interface SpanSummary {
  label: string;
  count: number;
  /** Spans that an OOM, a kill or the end of the trial cut short; they are in no other figure. */
  unfinished: number;
  meanMs: number | null;
  /** Ascending. Past 200 spans, 200 evenly spaced quantiles stand for them. */
  durationsMs: number[];
}

export interface Holder {
  name: string;
  residentPages: number;
  hintedPages: number;
  compressedPages: number;
}

/** Where every page is at one moment. */
export interface MemoryCensus {
  timeMs: number;
  statePages: Record<MemoryState, number>;
  /** The largest, first. VMOs declared with `count` are summed under their name. */
  vmos: Holder[];
  /** By their private VMOs; shared VMOs are under "(shared)". */
  processes: Holder[];
}

export interface TrialResult {
  metrics: Metrics;
  spans: SpanSummary[];
  /** Calls that failed, such as `{call: 'commit', status: 'ZX_ERR_ACCESS_DENIED'}`. */
  failures: { call: string; status: string; count: number }[];
  totalPages: number;
  series: Series;
  /** In time order. In a long trial the middle is left out, but never the first OOM or what led to it. */
  events: KernelEvent[];
  omittedEvents: number;
  /** At the first OOM, or else at the end. */
  census: MemoryCensus;
  /** Only with `noteDraws`, and never stored. */
  draws?: DrawSummary[];
  /** Only with `maxTimedSpans`, and never stored. */
  timedSpans?: TimedSpan[];
}

export interface TrialOptions {
  /** Audit the frame accounting throughout; a broken invariant throws. */
  checkInvariants?: boolean;
  /** False takes the plain path that the rules describe, which is slower and gives the same result. */
  shortcuts?: boolean;
  /** Steps of the series, 200 by default. Sampling never changes a result. */
  samples?: number;
  /** Events to keep, 150 by default. */
  maxEvents?: number;
  /** Report the times, sizes, rates and counts that the seed drew. It never changes a result. */
  noteDraws?: boolean;
  /** Report when each of this many spans ran. It never changes a result. */
  maxTimedSpans?: number;
}

export interface VmoMap extends Holder {
  process: string;
  kind: string;
  sizePages: number;
  statePages: Record<PageState, number>;
  /** The VMO in at most 256 equal stretches: the commonest state of each, as an index into `PAGE_STATES`. */
  cells: number[];
}

/** A trial stopped at one moment. */
export interface TrialSnapshot {
  census: MemoryCensus;
  vmoCount: number;
  /** The VMOs with most content, largest first. */
  vmos: VmoMap[];
}
