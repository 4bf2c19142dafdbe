import type { InquiryKind, InquirySpec } from '@main/studies/shared/inquiry-types';
import type { SearchSpec } from '@main/studies/search/types';
import type { Experiment, Overrides } from '@engine/experiment/experiment';
import type { Problem } from '@engine/input/input-error';

export interface InputRecord {
  /** As the experiment wrote it. */
  path: string;
  sha256: string;
  sizeBytes: number;
}

export interface PackedInput extends Omit<InputRecord, 'path'> {
  gzip: Uint8Array;
}

/** A run that adds seeds until its differences in OOM likelihood are known well enough. */
export interface Precision {
  /** How far a 95% interval may reach either way, as a share from 0 to 1. */
  margin: number;
  /** Those that it may use, in order: 1 to this many, or a list. */
  seeds: number | number[];
  /** How many of them it runs before it first considers stopping. */
  firstRound: number;
}

/** All that it takes to read a run's trials, and with its inputs to make them again. */
export interface RunDefinition {
  text: string;
  overrides: Overrides;
  /** The resolved settings. A search has one axis, which gains a value for each that is tried. */
  experiment: Experiment;
  inputs: InputRecord[];
  checkInvariants?: boolean;
  search?: SearchSpec;
  /** Like a search, this has one axis, which gains a value for each change that is tried. */
  inquiry?: InquirySpec;
  /** With this, `overrides` and `experiment` hold the seeds so far. */
  precision?: Precision;
  /** Of a run merged from shards: how many there are. */
  shardCount?: number;
  /**
   * Of a plain run: the id of the shipped or own experiment that it is a run of. Null if it is of another file, or is
   * derived from a run. Earlier versions recorded none.
   */
  libraryId?: string | null;
}

/** Whether the run chooses its own sweep points and seeds, and so has no whole grid of trials. */
export const choosesItsTrials = ({ search, inquiry }: Pick<RunDefinition, 'search' | 'inquiry'>): boolean =>
  Boolean(search ?? inquiry);

/** Whether the run plans its next trials from its last, so that its definition grows. */
export const isStudy = (definition: Pick<RunDefinition, 'search' | 'inquiry' | 'precision'>): boolean =>
  choosesItsTrials(definition) || definition.precision !== undefined;

export interface RunRecord {
  id: string;
  name: string;
  status: 'running' | 'completed' | 'cancelled' | 'interrupted' | 'failed';
  kind: 'experiment' | 'search' | InquiryKind;
  question: string;
  experimentFile: string;
  engineVersion: string;
  engineFingerprint: string | null;
  createdAt: string;
  finishedAt: string | null;
  tags: string[];
  notes: string;
  trialsDone: number;
  trialsPlanned: number;
  variants: { name: string; trials: number; ooms: number }[];
  shard: { index: number; count: number } | null;
  error: {
    kind: 'input' | 'not-found' | 'storage' | 'unavailable' | 'internal';
    message: string;
    problems: Problem[];
  } | null;
}

/** The rest of a record follows from the definition and the trials. */
export type NewRun = Omit<RunRecord, 'kind' | 'question' | 'trialsDone' | 'variants'>;

export type RunOutcome = Pick<RunRecord, 'status' | 'error'>;

const UNDO_WINDOW_MS = 24 * 3_600_000;

/** A run that was deleted before this moment need no longer be kept. */
export const earliestRestorable = (): string => new Date(Date.now() - UNDO_WINDOW_MS).toISOString();

/** The key of the run whose id is the next parameter. */
export const RUN_KEY = '(SELECT key FROM runs WHERE id = ?)';
