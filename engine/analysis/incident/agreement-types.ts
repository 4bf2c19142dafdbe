import type { Point } from '../../experiment/experiment';
import type { Observation } from './observation';

/**
 * Best first. `fits less closely`: within every tolerance, but another follows free memory far better.
 * `not ruled out`: it only evicts more than the log shows, and that is a lower bound.
 */
export const FITS = ['fits', 'fits less closely', 'not ruled out', 'does not fit'] as const;
export type Fit = (typeof FITS)[number];

/** The growth of demand after the device's last reading. */
export interface FurtherGrowth {
  assumedBytes: number;
  /** False if the trial ends first, which only one of engine 2.0.0 can. */
  isMade: boolean;
  /** The most that every seed survives. A run finds it for the variants that outlast the best fit. */
  limitBytes?: number;
}

/** Errors are medians over the seeds of simulated less observed, or null where a side has no figure. */
export interface Agreement {
  variant: string;
  point: Point;
  /** The mean absolute error, over the device's readings while the trial ran. Counters and a log weigh alike. */
  freeErrorBytes: number | null;
  /** How many readings that was. */
  readingsCompared: number;
  /** Null unless most seeds ran out: a survivor counts as later than any OOM. */
  oomTimeErrorMs: number | null;
  evictedErrorBytes: number | null;
  /** The three as shares of the device's figures. For free memory, that is the most that it had. */
  freeErrorShare: number | null;
  oomTimeErrorShare: number | null;
  evictedErrorShare: number | null;
  /** The median, with the same rule for survivors. */
  oomTimeMs: number | null;
  trials: number;
  oomTrials: number;
  fit: Fit;
  further?: FurtherGrowth;
}

/** The readings of free memory that one kind of file gives. */
export interface ReadingSpan {
  source: 'counters' | 'log';
  count: number;
  fromMs: number;
  toMs: number;
}

/** What a replay is held against, on the simulation's clock. */
export interface DeviceFigures extends Pick<
  Observation,
  'ranOut' | 'oomTimeMs' | 'evictedBytes' | 'evictionOffFromMs'
> {
  /** Evicted or compressed. Undefined without a kernel log. */
  reclaimedBytes?: number;
  endMs: number;
  /** Where further growth starts. */
  lastReadingMs: number;
  readings: ReadingSpan[];
}
