import type { SettingDifference, Watermark } from '@engine/analysis/types';
import type { Cell, Experiment, Overrides, Point } from '@engine/experiment/experiment';
import type { Metrics } from '@engine/experiment/metrics';
import type { TrialResult, TrialSnapshot } from '@engine/experiment/trial-result';
import { engineName } from '@engine/version';
import type { SystemSpec } from '@engine/workload/scenario';
import type { ErrorData } from './errors';

/** A run that waits in a queue is `running` too: its `QueueEntry` tells the two apart. */
export const RUN_STATUSES = ['running', 'completed', 'cancelled', 'interrupted', 'failed'] as const;
export type RunStatus = (typeof RUN_STATUSES)[number];

export const RUN_SORTS = ['createdAt', 'name', 'status', 'trials', 'oom'] as const;
export type RunSort = (typeof RUN_SORTS)[number];

export { RUN_KINDS, traitsOf } from '@main/studies/kinds';
/** One of `RUN_KINDS`. Ask `traitsOf` about it, so that a new study is treated right. */
export type RunKind = string;

/** Share `index` of `count`, from 1. */
export interface Shard {
  index: number;
  count: number;
}

export interface RunSummary {
  id: string;
  name: string;
  status: RunStatus;
  kind: RunKind;
  question: string;
  /** The experiment's file name. */
  experimentFile: string;
  engineVersion: string;
  /** Of the engine's source. Null for a run of the first release. */
  engineFingerprint: string | null;
  /** ISO 8601, UTC. */
  createdAt: string;
  finishedAt: string | null;
  tags: string[];
  notes: string;
  trialsDone: number;
  /** For an unfinished study, an estimate or the trials asked for so far: its traits say which. */
  trialsPlanned: number;
  /** Over all sweep points, baseline first. */
  variants: { name: string; trials: number; ooms: number }[];
  shard: Shard | null;
  /** Why a run failed, with the variant and seed where one trial is to blame. */
  error: ErrorData | null;
}

export interface DeletedRun extends Pick<RunSummary, 'id' | 'name' | 'trialsDone'> {
  /** ISO 8601, UTC. */
  deletedAt: string;
}

export interface RunPage {
  /** How many runs match, on all pages. */
  total: number;
  runs: RunSummary[];
  /** In a nested list: for the id of each nested run, that of the run which it follows. */
  parentIds?: Record<string, string>;
}

export interface RunDetail extends RunSummary, Pick<Experiment, 'seeds' | 'axes' | 'warnings'> {
  experimentText: string;
  overrides: Overrides;
  /** Requests name a sweep point by its index here. Without a sweep there is one, `{}`. */
  points: Point[];
  inputs: { path: string; sha256: string; sizeBytes: number }[];
  /** Whether this engine made it, so that it can gain trials. Otherwise resuming or extending it starts afresh. */
  sameEngine: boolean;
  /** Set if its experiment names a device's files. */
  observes?: true;
}

/** `result` has the type that the study's folder gives it, and `--json` prints it under the key `kind`. */
export interface StudyAnswer {
  kind: string;
  result: unknown;
}

export interface QueueEntry {
  runId: string;
  name: string;
  kind: RunKind;
  state: 'waiting' | 'running';
  trialsDone: number;
  trialsPlanned: number;
  /** Null until a trial has finished, and for a study that cannot tell. */
  remainingMs: number | null;
}

export interface TrialRow extends Pick<Metrics, 'oom' | 'oomTimeMs'> {
  variant: string;
  seed: number;
}

export interface TrialDetail extends Pick<Cell, 'variant' | 'point' | 'parameters'> {
  seed: number;
  system: SystemSpec;
  watermarks: Watermark[];
  result: TrialResult;
  /** True when run again at high resolution; false for the stored series. */
  recomputed: boolean;
  /** What this engine makes of the seed, at high resolution, where that is not the saved trial. */
  todaysResult?: TrialResult;
}

export interface ReplayedMoment extends TrialSnapshot {
  /** False if this engine makes another trial of the seed than the saved one. The moment is then of that other. */
  reproduced: boolean;
}

/** The resolved settings at one sweep point. Each row has a value for each variant. */
export interface SettingsTable {
  variants: string[];
  rows: SettingDifference[];
}

export interface Verification {
  runId: string;
  engineVersion: string;
  engineFingerprint: string;
  savedEngineVersion: string;
  savedEngineFingerprint: string | null;
  trials: number;
  identical: boolean;
  differingTrials: number;
  /** The first few trials that differ, each with the metrics or parts of its result that do. */
  differences: { variant: string; point: Point; seed: number; parts: string[] }[];
}

export const savedEngineName = ({ savedEngineVersion, savedEngineFingerprint }: Verification): string =>
  engineName({ engineVersion: savedEngineVersion, engineFingerprint: savedEngineFingerprint });

/** What `run`, `resume` and `show` print with `--json`. */
export interface RunResults extends Pick<
  RunSummary,
  'id' | 'name' | 'status' | 'engineVersion' | 'engineFingerprint'
> {
  trials: ({ variant: string; point: Point; seed: number } & Pick<
    TrialResult,
    'metrics' | 'spans' | 'failures'
  >)[];
  summaries: {
    variant: string;
    point: Point;
    trials: number;
    oom: { count: number; probability: number; low: number; high: number };
  }[];
}

export interface ImportedRun {
  run: RunSummary;
  /** `merged`: shards became one run. `extended`: a run that was here gained trials. */
  outcome: 'added' | 'duplicate' | 'extended' | 'merged';
}
