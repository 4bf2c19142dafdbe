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

/**
 * All that it takes to read a run's trials, and with its inputs to make them again. That of a study also has its spec,
 * under a key of the study's choosing: `studyIn` finds it.
 */
export interface RunDefinition {
  text: string;
  overrides: Overrides;
  /** The resolved settings. Those of a study grow as it plans more trials. */
  experiment: Experiment;
  inputs: InputRecord[];
  checkInvariants?: boolean;
  /** Of a run merged from shards: how many there are. */
  shardCount?: number;
  /**
   * Of a plain run: the id of the shipped or own experiment that it is a run of. Null if it is of another file, or is
   * derived from a run. Earlier versions recorded none.
   */
  libraryId?: string | null;
}

export interface RunRecord {
  id: string;
  name: string;
  status: 'running' | 'completed' | 'cancelled' | 'interrupted' | 'failed';
  kind: string;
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
