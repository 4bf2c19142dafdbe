/**
 * A study is a run that plans its next trials from its last. Its folder describes it in three files, which load apart,
 * so that listing runs needs no parser and a plain run no planner.
 */
import type { ZodType } from 'zod';
import type { Agreement } from '@engine/analysis/incident/agreement-types';
import type { Experiment, Overrides, Point, WrittenValue } from '@engine/experiment/experiment';
import type { TrialResult } from '@engine/experiment/trial-result';
import type { ScenarioInputs } from '@engine/workload/inputs';

/** All that the rest of the lab may know of a kind of run. */
export interface RunTraits {
  /** For labels and filters. */
  title: { one: string; many: string };
  /** Reads after "holds", as in "holds a threshold search". */
  noun: string;
  /** It runs every seed at each of the experiment's own sweep points, and so is listed as a plain run. */
  hasWholeGrid: boolean;
  /** Its trials are a fair sample of their settings, so they can be compared, gated and explained. */
  isComparable: boolean;
  /** It is about the answer of a plain run with the same experiment and settings, and is shown with that run. */
  isFollowUp: boolean;
  /** The values of its axis are amounts of one setting, which read best rounded and in order. */
  triesQuantities?: boolean;
  /** What an unfinished run's `trialsPlanned` is worth. */
  plannedTrials: 'exact' | 'estimate' | 'so-far';
}

export interface StudyFlag {
  /** As in `--target <LIKELIHOOD>`. */
  usage: string;
  description: string;
  takes: 'text' | 'count' | 'likelihood' | 'range' | 'seeds';
  isRequired?: boolean;
}

/** `about.ts`. The window bundles it, so it imports only types. */
export interface Study extends RunTraits {
  /** Also the name of its folder, and the key under which `--json` prints its result. */
  kind: string;
  /** The key of its spec in a run's definition and export. Studies that share one put their `kind` in the spec. */
  storedAs: string;
  /** It also takes the flags that `run` and all studies share. `--seeds` goes to the overrides, the rest to the request. */
  command?: { name: string; description: string; flags: StudyFlag[] };
}

/** What to type to make a study's trials again, beside the experiment and its `--set` flags. */
export interface StudyCommand {
  name: string;
  flags: string[];
}

/** Seeds 1 to this many, or a list. */
export type Seeds = number | number[];

/** For a study without a whole grid. Its run has this one axis, which gains a value for each that is tried. */
export interface StudyAxis<Spec> {
  nameOf(spec: Spec): string;
  /** What makes the trials at one value, on top of the run's own settings. */
  overridesAt(spec: Spec, value: WrittenValue): Pick<Overrides, 'set' | 'overruled'>;
}

/** `format.ts`: what is asked, and the spec that is stored. A spec is plain data, which later versions must go on reading. */
export interface StudyFormat<Request = unknown, Spec = unknown> {
  request: ZodType<Request>;
  spec: ZodType<Spec>;
  axis?: StudyAxis<Spec>;
  /** What would start it again. */
  requestOf(spec: Spec): Request;
  /** The same as flags of its command. */
  flagsOf?(spec: Spec): string[];
  /** Whether an imported spec suits the run that it came with. */
  fits?(spec: Spec, experiment: Experiment): boolean;
  /**
   * For a spec that fills in as the study goes: that of two copies of one run, or undefined if they disagree.
   * Without this, the copies must have equal specs.
   */
  join?(saved: Spec, incoming: Spec): Spec | undefined;
}

export interface StudySource {
  text: string;
  overrides: Overrides;
}

export interface ResolvedExperiment {
  experiment: Experiment;
  inputs: ScenarioInputs;
}

/** What the lab does for a study. */
export interface StudyHost {
  /** What messages call the experiment. */
  file: string;
  /** Throws an `InputError` if the experiment cannot take these overrides, which replace the run's own. */
  resolve(overrides: Overrides): Promise<ResolvedExperiment>;
  /** Among the trials so far, the cell that is closest to the device that the experiment observes. */
  bestFit(): Promise<Agreement | undefined>;
}

export interface StudyTrial extends Pick<TrialResult, 'metrics' | 'spans'> {
  variant: string;
  point: Point;
  seed: number;
}

/** A study as far as it has got. `experiment` has the cells and seeds of all the trials asked for so far. */
export interface StudyRun<Spec = unknown> extends StudySource {
  spec: Spec;
  experiment: Experiment;
  isComplete: boolean;
  /** Of the finished trials. `cell` indexes `experiment.cells`. */
  outcomes: { cell: number; seed: number; oom: boolean }[];
  /** The same trials with their figures, which take time to unpack. */
  trials(): StudyTrial[];
}

export interface Beginning<Spec> {
  spec: Spec;
  /** As resolved by the host. */
  experiment: Experiment;
  /** For a run that is given no name; by default the experiment's. */
  name?: string;
}

/** A trial at one value of the study's axis. */
export interface WantedTrial {
  value: WrittenValue;
  variant: string;
  seed: number;
}

/** The trials to run next, or with a whole grid all the seeds that it should have. Asking for nothing new ends the study. */
export type Round<Spec> = ({ trials: WantedTrial[] } | { seeds: Seeds }) & {
  /** If it has been filled in. */
  spec?: Spec;
  /** About how many the whole study takes, where it can tell. */
  estimatedTrials?: number;
};

/** A word on a study's progress: what it will take or, once it is over, whether it got what was asked. */
export interface StudyNote {
  text: string;
  isShortfall?: boolean;
}

/** `method.ts`: what is planned, and what comes of it. */
export interface StudyMethod<Request = unknown, Spec = unknown, Result = unknown> {
  /** Refuses all that it can, since nothing is saved yet. */
  begin(request: Request, source: StudySource, host: StudyHost): Promise<Beginning<Spec>>;
  /**
   * Depends only on what is saved. It must ask for the rest of an unfinished round before it decides anything, so that
   * neither an interruption nor the order in which workers finish can change the result.
   */
  plan(run: StudyRun<Spec>, host: StudyHost): Round<Spec> | Promise<Round<Spec>>;
  /** What is known so far, as plain data. */
  resultOf(run: StudyRun<Spec>): Result;
  noteOn?(run: StudyRun<Spec>): StudyNote | null;
}
