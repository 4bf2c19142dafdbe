/** Every method of the lab, once: what it takes, checked at run time, and what it answers. */
import { z } from 'zod';
import type { OomAccount } from '@engine/analysis/account-types';
import type { InquiryResult } from '@main/studies/shared/inquiry-types';
import type { SearchResult } from '@main/studies/search/types';
import type { SearchEstimate } from '@main/studies/search/estimate-search';
import type { PrecisionOutcome } from '@main/studies/precision/plan-precision';
import type { Analysis, Comparison, SeedAgreement, SettingColumns, TimeBands } from '@engine/analysis/types';
import type { GateResult, WithVerdicts } from '@main/present';
import type { StudyNote } from '@main/studies/study';
import { LIMITS } from '@engine/input/limits';
import type {
  ExperimentCard,
  ExperimentCheck,
  ExperimentDocument,
  FileRef,
  SettingList,
} from './experiments';
import { EXPORT_FORMATS } from './exports';
import type { ImportOption, ImportOutcome } from './imports';
import {
  RUN_KINDS,
  RUN_SORTS,
  RUN_STATUSES,
  type DeletedRun,
  type QueueEntry,
  type ReplayedMoment,
  type RunDetail,
  type RunPage,
  type RunSummary,
  type SettingsTable,
  type StudyAnswer,
  type TrialDetail,
  type TrialRow,
  type Verification,
} from './runs';
import type { LessonCard, Walkthrough } from './scripts';

/** `response` exists only as a type. */
const answers =
  <Response>() =>
  <Shape extends z.ZodRawShape>(shape: Shape) =>
    ({ request: z.strictObject(shape) }) as {
      request: z.ZodObject<Shape, z.core.$strict>;
      response: Response;
    };

const id = z.string().min(1).max(500);
const ids = z.array(id).min(1).max(100_000);
const name = z.string().trim().min(1).max(500);
const notes = z.string().max(100_000);
const index = z.int().min(0);
const inquiryKind = z.enum(['robustness', 'advice']);
const seed = z.int().min(0);
const text = z.string().max(4 * LIMITS.experimentFileBytes);

/** An experiment's text, and where the files that it names are: beside an experiment, or stored with a run. */
const source = {
  text,
  base: z.union([z.strictObject({ experiment: id }), z.strictObject({ run: id })]).optional(),
};
const overrides = z
  .strictObject({
    seeds: z.union([z.number(), z.array(z.number())]).optional(),
    set: z.record(z.string(), z.json()).optional(),
  })
  .optional();

/** `point` indexes `RunDetail.points`. */
const pair = { id, point: index, seed };
const baseline = z.strictObject({ runId: id.optional(), variant: z.string().optional() }).optional();

/** `low` and `high` are written as in an experiment; `target` is an OOM likelihood, 0.05 by default. */
const search = {
  ...source,
  overrides,
  parameter: name,
  low: name,
  high: name,
  target: z.number().optional(),
};

export const METHODS = {
  /** The shipped experiments, then the user's own. */
  listExperiments: answers<ExperimentCard[]>()({}),
  readExperiment: answers<ExperimentDocument>()({ id }),
  /** Never fails on bad text: what is wrong is in the answer. */
  checkExperiment: answers<ExperimentCheck>()({ ...source, overrides }),
  /** Replaces `id`; without one, or for a shipped one, adds to the user's own with its input files. Need not be valid. */
  saveExperiment: answers<ExperimentDocument>()({ ...source, id: id.optional(), name: name.optional() }),
  duplicateExperiment: answers<ExperimentDocument>()({ id }),
  /** Only the user's own. */
  deleteExperiment: answers<null>()({ id }),
  /** The first of `files` that is an experiment; the others are its inputs. An upload joins the user's own. */
  openExperiment: answers<ExperimentDocument>()({ files: ids, encoding: name.optional() }),
  /** The text as a file, for "Save as". */
  exportExperiment: answers<FileRef>()({ text, fileName: name }),
  /** All that can be set by name. Fails on a text or overrides that are not valid. */
  listSettings: answers<SettingList>()({ text: text.optional(), base: source.base, overrides }),
  getExperimentSchema: answers<Record<string, unknown>>()({}),

  /** Readies workers, so that a run's first result comes sooner. Saves nothing. False if there was no need. */
  warmUp: answers<boolean>()({}),
  /** The methods from here to `runAgain` answer once the run is saved and queued. */
  startRun: answers<RunSummary>()({
    ...source,
    overrides,
    name: name.optional(),
    checkInvariants: z.boolean().optional(),
    shortcuts: z.boolean().optional(),
    /** Adds seeds until each difference in OOM likelihood is known within this share, or those of `overrides` end. */
    precision: z.number().optional(),
    shard: z.strictObject({ index: z.int(), count: z.int() }).optional(),
  }),
  /** `request` is the study's own, and its `format.ts` checks it. */
  startStudy: answers<RunSummary>()({
    ...source,
    overrides,
    name: name.optional(),
    kind: name,
    request: z.record(z.string(), z.unknown()).optional(),
  }),
  startSearch: answers<RunSummary>()({ ...search, name: name.optional() }),
  /**
   * Robustness checks `metric` (OOM likelihood by default) of `variant` against `baseline`, by default the first two.
   * Advice is for `variant`, by default the one that runs out most. The seeds of `overrides` are the most to use.
   */
  startInquiry: answers<RunSummary>()({
    ...source,
    overrides,
    name: name.optional(),
    kind: inquiryKind,
    metric: name.optional(),
    baseline: name.optional(),
    variant: name.optional(),
  }),
  resumeRun: answers<RunSummary>()({ id }),
  /** A new run with `count` more seeds, which reuses the finished trials. */
  addSeeds: answers<RunSummary>()({ id, count: z.int().min(1).max(LIMITS.trials) }),
  /** The same, with as many more as `precision` takes, up to `mostSeeds` in all. */
  refineRun: answers<RunSummary>()({
    id,
    precision: z.number(),
    mostSeeds: z.int().min(1).max(LIMITS.trials),
  }),
  /** A new run from the stored text and inputs, on today's engine. */
  runAgain: answers<RunSummary>()({ id }),
  /** Runs and saves nothing. */
  estimateSearch: answers<SearchEstimate>()(search),
  /** Keeps the finished trials. */
  cancelRun: answers<RunSummary>()({ id }),
  getQueue: answers<QueueEntry[]>()({}),
  /** Runs every saved trial again and compares; saves nothing. */
  verifyRun: answers<Verification>()({ id, shortcuts: z.boolean().optional() }),

  /** Newest first and unlimited by default. Every word of `search` must be in the id, name, question, notes or tags. */
  listRuns: answers<RunPage>()({
    search: z.string().max(1000).optional(),
    statuses: z.array(z.enum(RUN_STATUSES)).optional(),
    kind: z.enum(RUN_KINDS).optional(),
    tags: z.array(name).max(100).optional(),
    sort: z.enum(RUN_SORTS).optional(),
    ascending: z.boolean().optional(),
    offset: index.optional(),
    limit: index.optional(),
    /** Checks and advice follow their run, and take no place of their own in `offset`, `limit` and `total`. */
    nested: z.boolean().optional(),
  }),
  /** For one page of the list. */
  getSettingColumns: answers<SettingColumns>()({ ids: ids.max(100) }),
  /** By run id, the policies and ops that Zircon lacks: a list for each sweep point. */
  getHypotheticals: answers<Record<string, string[][]>>()({ ids: ids.max(100) }),
  listTags: answers<string[]>()({}),
  /** Wherever a run is named, the start of its id, its name or `latest` will do. */
  getRun: answers<RunDetail>()({ id }),
  updateRun: answers<RunSummary>()({
    id,
    name: name.optional(),
    tags: z.array(name).max(100).optional(),
    notes: notes.optional(),
  }),
  /** Cancels those that run here. `restoreRuns` undoes it, for a day. */
  deleteRuns: answers<null>()({ ids }),
  restoreRuns: answers<null>()({ ids }),
  /** Those that can still be restored, the last deleted first. */
  listDeletedRuns: answers<DeletedRun[]>()({}),
  /** The newest plain run of a shipped experiment or one of the user's own. Runs derived from another do not count. */
  getLastRun: answers<RunSummary | null>()({ experiment: id }),
  /** A sound run of today's engine that `startRun` or, with `inquiry`, `startInquiry` would only repeat. */
  findSameRun: answers<RunSummary | null>()({
    text,
    base: z.strictObject({ run: id }),
    overrides,
    inquiry: z
      .strictObject({ kind: inquiryKind, baseline: name.optional(), variant: name.optional() })
      .optional(),
  }),

  /** Of the trials finished so far. `baseline` is a variant, by default the first. */
  analyseRun: answers<WithVerdicts<Analysis>>()({ id, baseline: z.string().optional() }),
  getBands: answers<TimeBands>()({ id, point: index }),
  /** What a study has found so far. Null for a plain run; a run to a precision is of the kind `precision`. */
  getStudy: answers<StudyAnswer | null>()({ id }),
  /** What a study will take or, once it is over, whether it got what was asked. Null if there is nothing to say. */
  getStudyNote: answers<StudyNote | null>()({ id }),
  /** Null for a run that is not a search. */
  getSearch: answers<SearchResult | null>()({ id }),
  /** Null for a run with a fixed number of seeds. */
  getPrecision: answers<PrecisionOutcome | null>()({ id }),
  /** What is known so far; empty for a run of another kind. */
  getInquiry: answers<InquiryResult>()({ id }),
  /** The robustness and advice runs that are about this run's experiment and settings, newest first. */
  listInquiries: answers<RunSummary[]>()({ id }),
  compareRuns: answers<WithVerdicts<Comparison>>()({ ids, baseline }),
  /** Here `point` indexes `Comparison.points`. */
  getComparisonBands: answers<TimeBands>()({ ids, baseline, point: index }),
  /** One of `Comparison.oomCases`: the first trial, beside the others. */
  explainOomCase: answers<OomAccount>()({
    seed,
    trials: z
      .array(z.strictObject({ label: z.string(), runId: id, variant: z.string(), point: index }))
      .min(1)
      .max(8),
  }),
  /** Whether any subject of the comparison is worse than its baseline, for each metric. */
  gateRuns: answers<GateResult[]>()({ ids, baseline, metrics: z.array(name).min(1) }),

  getSettings: answers<SettingsTable>()({ id, point: index }),
  listTrials: answers<TrialRow[]>()({ id, point: index }),
  /**
   * Every finished variant of one seed. With `recompute`, at high resolution if this engine made the run, and
   * higher still within `closeUp`.
   */
  getTrials: answers<TrialDetail[]>()({
    ...pair,
    recompute: z.boolean().optional(),
    closeUp: z.strictObject({ startMs: z.number().min(0), endMs: z.number().min(0) }).optional(),
  }),
  /** Null for a run that observes no device. */
  getSeedAgreement: answers<SeedAgreement | null>()(pair),
  explainOom: answers<OomAccount>()({ ...pair, variant: z.string() }),
  /** Fails as `unavailable` for a run from another engine version. */
  getSnapshot: answers<ReplayedMoment>()({ ...pair, variant: z.string(), atMs: z.number().min(0) }),

  /** One run gives its report, several their comparison. `notes` name the damaged runs that it leaves out. */
  exportRuns: answers<FileRef & { notes?: string[] }>()({
    ids,
    format: z.enum(EXPORT_FORMATS),
    title: name.optional(),
    notes: notes.optional(),
    /** For a report: with every table, chart and setting. */
    full: z.boolean().optional(),
    baseline,
    /** For `png`, a name from `listCharts`. */
    chart: name.optional(),
    point: index.optional(),
  }),
  /** Trace Event JSON of a seed's finished variants, or of one. `notes` say what it lacks or rests on. */
  exportTrace: answers<{ file: FileRef; variants: string[]; notes: string[] }>()({
    ...pair,
    variant: z.string().optional(),
  }),
  listCharts: answers<string[]>()({ ids, baseline }),
  /** Exported runs and shards, an experiment, a capture, or a trace with its companion file. */
  importFiles: answers<ImportOutcome>()({
    files: ids,
    options: z.record(z.string(), z.string()).optional(),
    /** The experiment that an earlier try at this import made. */
    replaces: id.optional(),
  }),
  /** What `importFiles` takes as `options`, for a form. */
  listImportOptions: answers<ImportOption[]>()({}),

  /** The syscall scripts that ship with the lab, in the order in which to take them. */
  listLessons: answers<LessonCard[]>()({}),
  isScript: answers<boolean>()({ file: id }),
  /** Saves nothing. A failed expectation is in the answer; a malformed script is an error. */
  runScript: answers<Walkthrough>()({
    script: z.union([z.strictObject({ lesson: id }), z.strictObject({ file: id })]),
  }),
};

export type MethodName = keyof typeof METHODS;
export type Request<Method extends MethodName> = z.infer<(typeof METHODS)[Method]['request']>;
export type Response<Method extends MethodName> = (typeof METHODS)[Method]['response'];

export type Call = <Method extends MethodName>(
  method: Method,
  request: Request<Method>,
) => Promise<Response<Method>>;

export type ExperimentSource = Pick<Request<'checkExperiment'>, 'text' | 'base'>;
