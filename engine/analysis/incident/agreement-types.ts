import type { Point } from '../../experiment/experiment';

/**
 * Best first. `fits less closely`: within every tolerance, but another follows free memory far better.
 * `not ruled out`: it only evicts more than the log shows, and that is a lower bound.
 */
export const FITS = ['fits', 'fits less closely', 'not ruled out', 'does not fit'] as const;
export type Fit = (typeof FITS)[number];

/** Errors are medians over the seeds of simulated less observed, or null where a side has no figure. */
export interface Agreement {
  variant: string;
  point: Point;
  /** The mean absolute error, over the device's readings while the trial ran. */
  freeErrorBytes: number | null;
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
}
