/** The search for the value at which OOM likelihood crosses a target. */
import type { Interval, Likelihood, SearchUnit } from '@engine/analysis/types';
import type { Measured, Wording } from '../presenter';

/** Plain data: save it with the run, and the search can be resumed. Values are in `unit`. */
export interface SearchSpec {
  parameter: string;
  unit: SearchUnit;
  low: number;
  high: number;
  /** The finest step between two values tried. */
  step: number;
  /** A likelihood between 0 and 1. */
  target: number;
  /** The first is the baseline. */
  variants: string[];
  /** Near the edge, seeds 1 to this are run. */
  maxSeeds: number;
  /** Nothing is left to chance, so one seed tells all. Earlier versions recorded neither this nor `point`. */
  exact?: boolean;
  /** Where the experiment's sweep is held, each value as `--set` takes it. */
  point?: Record<string, string>;
}

export interface SearchRequest {
  variant: string;
  value: number;
  seed: number;
}

export interface SearchTrial extends SearchRequest {
  oom: boolean;
}

export interface SearchProbe {
  value: number;
  trials: number;
  oom: Likelihood;
}

export interface Crossing extends Interval {
  /** The value tried that is nearest to the edge on its safe side. */
  value: number;
  /** The side of `value` on which OOM likelihood is within the target. */
  safeSide: 'above' | 'below';
  /** False when the interval reaches an end of the range, and may go on past it. */
  bounded: boolean;
}

export interface VariantThreshold {
  variant: string;
  outcome: 'searching' | 'crossing' | 'always-below' | 'always-above' | 'not-monotonic';
  crossing: Crossing | null;
  /** Ascending by value. */
  probes: SearchProbe[];
}

/** A variant's crossing less the baseline's. */
export interface ThresholdDifference extends Interval {
  variant: string;
  baseline: string;
  difference: number;
}

export interface SearchResult extends Wording {
  spec: SearchSpec;
  done: boolean;
  /** No result is in doubt, and an interval is only the step between two values tried. */
  exact: boolean;
  /** Where the experiment's sweep is held, each value as `--set` takes it; empty without a sweep. */
  point: Record<string, string>;
  thresholds: VariantThreshold[];
  differences: ThresholdDifference[];
  /** The seeds that it takes to be sure of either side of the target, if the search has fewer; else 0. */
  seedsToBeSure: number;
}

export interface SearchPlan {
  /** Trials to run before planning again; empty when the search is done. */
  next: SearchRequest[];
  /** What is known so far. */
  result: Measured<SearchResult>;
}
