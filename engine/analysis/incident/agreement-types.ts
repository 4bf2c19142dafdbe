import type { Point } from '../../experiment/experiment';

/** `possible`: it only evicts more than the log shows, and that is a lower bound. */
export type Fit = 'fits' | 'possible' | 'does not fit';

/** Errors are medians over the seeds of simulated less observed, or null where a side has no figure. */
export interface Agreement {
  variant: string;
  point: Point;
  /** The mean absolute error, over the device's readings while the trial ran. */
  freeErrorBytes: number | null;
  /** Null unless most seeds ran out: a survivor counts as later than any OOM. */
  oomTimeErrorMs: number | null;
  evictedErrorBytes: number | null;
  /** The last two as shares of the device's figures. */
  oomTimeErrorShare: number | null;
  evictedErrorShare: number | null;
  trials: number;
  oomTrials: number;
  fit: Fit;
}
