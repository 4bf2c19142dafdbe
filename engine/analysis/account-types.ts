/** The account of why a trial ran out of memory. */
import type { CountedCensus } from '../experiment/counted-census';
import type { Holder, TrialResult } from '../experiment/trial-result';
import type { KernelEvent } from '../kernel/base/events';
import type { MemoryState } from '../kernel/observe/memory-states';
import type { KernelSettings } from '../kernel/options/settings';

export interface AccountTrial {
  variant: string;
  result: TrialResult;
  /** What it ran on, which decides why pages were young. Without it, arm64 with no policy and instant harvests. */
  system?: KernelSettings;
  /** For another variant: its census at the explained moment. Without it the series' last sample serves. */
  census?: CountedCensus;
}

export interface AccountEntry {
  timeMs: number;
  kind: KernelEvent['kind'];
  freePages: number;
  text: string;
}

/** One variant up to the explained moment. */
export interface VariantAccount {
  variant: string;
  sentences: string[];
  /** Long runs of rescues are folded into one entry. */
  timeline: AccountEntry[];
  /** When `statePages` was taken. */
  timeMs: number;
  statePages: Record<MemoryState, number>;
  /** Largest first; empty where no census was given. */
  vmos: Holder[];
  processes: Holder[];
}

/** Explains the first OOM or, if there was none, the end of the trial. */
export interface OomAccount extends VariantAccount {
  seed: number;
  oom: boolean;
  headline: string;
  others: VariantAccount[];
}

/** One seed's trials in a comparison of runs; the first ran out of memory. */
export interface OomCase {
  seed: number;
  /** False if they ran different workloads. */
  paired: boolean;
  /** `point` indexes the sweep points of the trial's own run. */
  trials: { label: string; runId: string; variant: string; point: number }[];
}
