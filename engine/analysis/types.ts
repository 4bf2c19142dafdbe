/** What an analysis takes and gives. Everything that it gives is plain data that survives JSON. */
import type { Experiment, Point } from '../experiment/experiment';
import type { CounterName, Counters, MetricInfo, MetricName, Metrics } from '../experiment/metrics';
import type { Series, SpanSummary, TrialResult } from '../experiment/trial-result';
import type { EngineIdentity } from '../version';
import type { OomCase } from './account-types';
import type { Agreement, DeviceFigures } from './incident/agreement-types';
import type { Observation } from './incident/observation';

export interface TrialRecord {
  variant: string;
  point: Point;
  seed: number;
  metrics: Metrics;
  spans: SpanSummary[];
  failures?: TrialResult['failures'];
}

export interface RunData extends EngineIdentity {
  id: string;
  name: string;
  /** Counters that its engine did not have. They read 0 in its trials, which is no measurement. */
  unrecorded?: CounterName[];
  experiment: Experiment;
  /** The experiment's file, as it was run. */
  text?: string;
  /** Content hash of each input file, by its path as written. */
  inputHashes: Record<string, string>;
  /** The finished ones, in any order. */
  trials: TrialRecord[];
  loadSeries(trial: TrialRecord): Series;
  /** Keep one map for a run, and a repeated analysis loads only the series of new trials. */
  counterCache?: Map<string, Counters[]>;
}

/** Every interval is at 95%. */
export interface Interval {
  low: number;
  high: number;
}

/** With its Wilson interval. */
export interface Likelihood extends Interval {
  count: number;
  probability: number;
  /** Nothing was left to chance, so the interval does not apply and is not shown. */
  exact?: true;
}

export interface Summary {
  variant: string;
  point: Point;
  trials: number;
  oom: Likelihood;
}

/** Centre and spread over trials. `low` and `high` bound the mean, and equal it for a single trial. */
export interface Spread extends Interval {
  count: number;
  mean: number;
  min: number;
  p10: number;
  p25: number;
  median: number;
  p75: number;
  p90: number;
  max: number;
}

/** A Kaplan-Meier step: the share of trials without an OOM from `timeMs` on. */
export interface SurvivalStep extends Interval {
  timeMs: number;
  survival: number;
  atRisk: number;
}

/** Over the finished spans of all trials; null when there is none. */
export interface SpanPercentiles {
  label: string;
  /** Trials that finished at least one. */
  finishingTrials: number;
  count: number;
  unfinished: number;
  /** Of those trials' means, which is what a difference compares. */
  meanMs: number | null;
  p50Ms: number | null;
  p95Ms: number | null;
  p99Ms: number | null;
}

/** How far counters are read: to each trial's own end, or only while both sides of a pair were alive. */
export type Basis = 'whole' | 'alive';

export type CounterSpreads = Record<CounterName, Spread>;

/** One variant at one point. */
export interface CellAnalysis extends Summary {
  /** Counters here stop where the first of all variants of the same seed ended. Pages show `totals` instead. */
  metrics: Record<CounterName | 'minFreeBytes' | 'endTimeMs', Spread>;
  /** Trials whose counters in `metrics` were stopped early for that reason. */
  truncatedTrials: number;
  /** Counters over whole trials, which flatter an early OOM. */
  totals: CounterSpreads;
  /** Trials that an OOM ended before their duration was up. */
  cutShortTrials: number;
  /** Over the trials that ran out; null if none did. */
  oomTimeMs: Spread | null;
  /** From time zero to the last trial's end. */
  survival: SurvivalStep[];
  spans: SpanPercentiles[];
  /** Summed over trials. */
  failures: TrialResult['failures'];
}

/**
 * `higher` and `lower` are significant after correction, or exact. `identical` means no seed showed a difference,
 * `untested` that a single seed allows no test. Neither they nor `undetected` prove equality.
 */
export type Outcome = 'higher' | 'lower' | 'undetected' | 'identical' | 'untested';

/** About how many seeds in all would narrow an interval to ±`size`. */
export interface SeedsNeeded {
  seeds: number;
  goal: 'bound';
  size: number;
}

/** A variant less its baseline, in one metric. For `oom` the means are likelihoods. */
export interface Difference extends Omit<MetricInfo, 'meaning'> {
  /** A metric's name, or a span's label. */
  metric: string;
  baselineMean: number;
  variantMean: number;
  difference: number;
  /** Null for a single seed, except for `oom`. Not widened for the number of tests. */
  interval: Interval | null;
  /** As a share of the baseline; null when that is zero. */
  relative: number | null;
  test: 'mcnemar' | 'fisher' | 'paired-t' | 'welch';
  /** Pairs, or unpaired the trials of the smaller side. */
  count: number;
  p: number | null;
  /** After Holm's correction. */
  adjustedP: number | null;
  outcome: Outcome;
  /** Set when the outcome is `higher` or `lower` and the metric has a better direction, but see the flags below. */
  judgement: 'better' | 'worse' | null;
  /** For what is not detected, unless its interval is already within ±1% of the mean (for `oom`, 1 point). */
  seedsNeeded: SeedsNeeded | null;
  /** Neither side leaves anything to chance, so there is no test, and the interval is a point. */
  exact?: true;
  /** The run lacks some trials, so a direction is claimed only on far stronger evidence. */
  provisional?: true;
  /** Real, but under 0.1% of the mean. It has no judgement. */
  negligible?: true;
  /** A lower count in a variant that runs out of memory more often. It has no judgement. */
  noBenefit?: true;
  /** Whether some trials' counters were stopped early for this comparison. */
  truncated: boolean;
  /** For a span: the pairs, or unpaired the trials, left out for finishing none. */
  leftOut?: number;
  /** For a counter over whole trials, if an OOM ended some early: how many on each side. */
  cutShort?: { baseline: number; variant: number };
}

/** `oomTimeMs` is compared as time without an OOM, which for a survivor is the whole duration. */
export type ComparedMetric = Exclude<MetricName, 'endTimeMs'>;

/** A variant against its baseline at one point. */
export interface Contrast {
  variant: string;
  baseline: string;
  point: Point;
  paired: boolean;
  /** Pairs, or unpaired the trials, whose counters were compared only while both sides were alive. */
  truncatedCount: number;
  /** Counters are read while both sides were alive. */
  metrics: Record<ComparedMetric, Difference>;
  /** Counters are read over whole trials. Each mean is over all of its side's trials, as in a chart. */
  wholeTrial: Record<ComparedMetric, Difference>;
  /** The spreads behind the counters of `metrics`; null where they are those of the two cells' `totals`. */
  whileAlive: { baseline: CounterSpreads; variant: CounterSpreads } | null;
  /** Trials whose seed the other side lacks. A paired difference leaves them out. */
  unpairedTrials: number;
  /** Of each trial's mean span. */
  spans: Difference[];
}

/** A sentence of a result's document, for programs. */
export interface Verdict {
  /** `oom` and `metric` state findings; `caveat` says how to read them. */
  kind: 'headline' | 'oom' | 'metric' | 'caveat';
  text: string;
  /** Set on the caveat that names what Zircon does not have. */
  hypothetical?: true;
  /** Set on a caveat that the experiment states itself. The `main` ones belong beside the answer. */
  assumption?: 'main' | 'other';
}

/** What a result rests on. The texts are the experiment's own, with the values that ran filled in. */
export interface Premises {
  /** The policies and ops that Zircon does not have. */
  hypotheticals: string[];
  /** The variants that use them, if only some do. */
  hypotheticalVariants?: string[];
  /** What the answer turns on, each to follow "Assuming". */
  assuming: string[];
  /** The `main` ones belong beside the answer. */
  assumptions: { text: string; main: boolean }[];
}

/** The labels of the baseline run and of another. */
type TwoRuns = [baseline: string, other: string];

/** What a reader must know of how the figures were come by. */
export type Caveat =
  | { kind: 'partial'; run?: string; trials: number; planned: number }
  /** `lost` counters were recorded by some of the engines only. */
  | { kind: 'engines'; engines: string[]; lost: CounterName[] }
  | { kind: 'no-common-variant'; runs: TwoRuns; baseline: string }
  | { kind: 'points-left-out'; runs: TwoRuns; count: number }
  /** In `count` comparisons of `of`. */
  | { kind: 'unpaired'; runs: TwoRuns; count: number; of: number; reasons: UnpairedReason[] }
  | { kind: 'seeds-left-out' | 'durations-differ'; runs: TwoRuns };

export type UnpairedReason = 'workloads' | 'seeds';

export interface Analysis {
  /** In a comparison of runs these are the subjects' labels. */
  variants: string[];
  baseline: string;
  axes: Experiment['axes'];
  points: Point[];
  /** Index into `points` of the one to show first: where the variants differ most. */
  focus: number;
  /** These three are ordered by point, then variant, and leave out what has no trial yet. */
  summaries: Summary[];
  cells: CellAnalysis[];
  contrasts: Contrast[];
  premises: Premises;
  caveats: Caveat[];
  /** With the device that the experiment observes, if any. `focus` is then the point that fits best. */
  agreement?: Agreement[];
  device?: DeviceFigures;
  /** Counters that some run's engine did not have. No cell or contrast has their keys. */
  unrecorded?: CounterName[];
}

/** The 10th, 50th and 90th percentile at each time. */
export interface Band {
  low: number[];
  median: number[];
  high: number[];
}

/** One variant over time, among the trials still alive. It ends when the last one does. */
export interface VariantBands {
  variant: string;
  timeMs: number[];
  aliveTrials: number[];
  /** The least since the previous sample. */
  freePages: Band;
  evictedPages: Band;
  pagerBytes: Band;
  /** What a device's log can be set beside. Only for an experiment that observes one. */
  replay?: {
    /** The median, as an index into `PRESSURE_LEVELS`. */
    level: number[];
    /** At each sample, as a device's counters read it, and not the least since the last. */
    freeAtSamplePages: Band;
    /** Evicted, discarded or compressed. */
    reclaimedPages: Band;
    /** The median, or null unless most trials ran out. */
    oomTimeMs: number | null;
  };
}

/** On the simulation's clock, whose zero is `fromMs` after the device's boot. */
export type ObservedDevice = Observation & { fromMs: number };

/** One seed beside the device. */
export interface SeedAgreement {
  device: ObservedDevice;
  errors: Agreement[];
}

export interface Watermark {
  label: string;
  bytes: number;
}

export interface TimeBands {
  point: Point;
  /** Of every variant, from Warning down. */
  watermarkSets: { variant: string; watermarks: Watermark[] }[];
  variants: VariantBands[];
  device?: ObservedDevice;
}

/** The first run by default. Without `variant`, each variant is compared with its namesake in that run. */
export interface BaselineChoice {
  runId?: string;
  variant?: string;
}

/** One variant of one run. */
export interface Subject {
  label: string;
  runId: string;
  variant: string;
}

export interface SettingDifference {
  /** Followed by "in" and their names where it differs so in some variants only. */
  setting: string;
  /** One for each run; null where a run lacks the setting. */
  values: (string | null)[];
}

/** How the text of a run's experiment differs from that of the baseline run. */
export interface TextDiff {
  runId: string;
  /** Of a unified diff: each starts with "+", "-", " " or "@@". */
  lines: string[];
}

export interface Comparison extends Analysis {
  /** The baseline first. `label` is short, and unique among them. */
  runs: ({ id: string; name: string; label: string } & EngineIdentity)[];
  subjects: Subject[];
  differences: SettingDifference[];
  /** Only where workloads differ in a way that a few named settings do not tell. */
  textDiffs?: TextDiff[];
  /** The subject that the answer sets against its baseline; null while nothing can be compared. */
  leading: string | null;
  /** For each of `points`, the OOM most worth explaining; null if there was none. */
  oomCases: (OomCase | null)[];
}

/** The settings in which listed runs differ. */
export interface SettingColumns {
  /** `values` is by run id, and null where a run lacks the setting. */
  columns: { name: string; setting: string; values: Record<string, string | null> }[];
  /** The names of those for which there is no room. */
  more: string[];
}

/** The unit of a setting whose value is a number. */
export type SearchUnit = 'bytes' | 'bytesPerS' | 'ns' | 'integer' | 'number' | 'percent';
