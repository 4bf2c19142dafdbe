/** The JSON export, format 1. Later versions must go on reading it: add keys, and never change one. */
import { z } from 'zod';
import { COUNTER_NAMES } from '@engine/experiment/metrics';
import { LIMITS } from '@engine/input/limits';
import { MEMORY_STATE_NAMES } from '@engine/kernel/observe/memory-states';
import { MIB } from '@engine/sim/units';
import { FINGERPRINT_DIGITS } from '@engine/version';
import { RUN_STATUSES } from '../contract/runs';
import { eventSchema } from './event-schema';
import { observedSchema } from './observed-schema';

export const RUN_FILE_HEAD = { format: 'vmolab-runs', formatVersion: 1 } as const;

/** JSON is parsed from one string, and V8 has none much longer. */
export const RUN_FILE_LIMIT_BYTES = 500 * MIB;

const number = z.number();
const count = z.int().min(0);
const numbers = z.custom<number[]>(
  (value) => Array.isArray(value) && value.every(Number.isFinite),
  'Expected numbers',
);
const values = z.record(z.string(), z.json());
const sha256 = z.string().regex(/^[0-9a-f]{64}$/);
const shardCount = z.int().min(1).max(LIMITS.trials);
const each = <Schema extends z.ZodType>(names: readonly string[], schema: Schema): Record<string, Schema> =>
  Object.fromEntries(names.map((name) => [name, schema]));

/** An earlier engine recorded fewer counters and memory states: see `results/fill-in.ts`. */
const anyOf = <Schema extends z.ZodType>(names: readonly string[], schema: Schema): z.ZodRawShape =>
  each(names, schema.optional());

const problem = z.looseObject({ message: z.string() });
const named = z.looseObject({ name: z.string() });

/** Resolved settings are only ever shown: a trial is simulated again from the experiment's text. */
const scenario = z.looseObject({
  durationNs: number.positive(),
  system: z.looseObject({
    bootOptions: values,
    pager: z.record(z.string(), number),
    costs: z.record(z.string(), number),
  }),
  vmos: z.array(named),
  processes: z.array(named.extend({ vmos: z.array(named), steps: z.array(values) })),
});

const experiment = z.looseObject({
  name: z.string(),
  question: z.string(),
  assuming: z.string().optional(),
  assumptions: z.array(z.string()).optional(),
  seeds: z.array(count).min(1),
  variants: z.array(z.string()).min(1),
  axes: z.array(named.extend({ values: z.array(z.json()) })),
  cells: z.array(z.looseObject({ variant: z.string(), point: values, parameters: values, scenario })).min(1),
  inputs: z.array(z.looseObject({ path: z.string(), kind: z.enum(['trace', 'capture', 'observed']) })),
  observed: observedSchema.optional(),
  warnings: z.array(problem),
});

const trial = z.object({
  variant: z.string(),
  point: values,
  seed: count,
  metrics: z
    .looseObject({
      oom: z.boolean(),
      oomTimeMs: number.nullable(),
      ...each(['endTimeMs', 'minFreeBytes'], number),
      ...anyOf(COUNTER_NAMES, number),
    })
    .refine(({ oom, oomTimeMs }) => oom === (oomTimeMs !== null), 'oom and oomTimeMs disagree'),
  spans: z.array(
    z.looseObject({
      label: z.string(),
      count,
      unfinished: count,
      meanMs: number.nullable(),
      durationsMs: numbers,
    }),
  ),
  failures: z.array(z.looseObject({ call: z.string(), status: z.string(), count })),
  /** Base64 of the packed series, events and census. */
  detail: z.string(),
});

const holders = z.array(named.extend(each(['residentPages', 'hintedPages', 'compressedPages'], number)));

const counters = z.object(anyOf(COUNTER_NAMES, numbers));

const match = (timeMs: number[], groups: object[]): boolean =>
  timeMs.length > 0 &&
  groups.flatMap((group) => Object.values(group)).every(({ length }) => length === timeMs.length);

/** What a trial's `detail` unpacks to. */
export const trialDetailSchema = z.object({
  totalPages: count,
  omittedEvents: count,
  series: z
    .object({
      timeMs: numbers,
      minFreePages: numbers,
      maxFreePages: numbers,
      level: numbers,
      statePages: z.object(anyOf(MEMORY_STATE_NAMES, numbers)),
      agePages: z.array(numbers),
      counters,
      closeUps: z.object({ timeMs: numbers, counters }).optional(),
    })
    .refine(
      ({ timeMs, statePages, agePages, counters, closeUps, ...rest }) =>
        match(timeMs, [rest, statePages, agePages, counters]) &&
        (!closeUps || match(closeUps.timeMs, [closeUps.counters])),
      'The series differ in length',
    ),
  events: z.array(eventSchema),
  census: z.object({
    timeMs: number,
    statePages: z.object(anyOf(MEMORY_STATE_NAMES, number)),
    vmos: holders,
    processes: holders,
  }),
});

/** A study's spec has a key of its own, which the reader checks against the study's own format. */
const run = z.object({
  id: z.string().regex(/^[0-9a-f]{12}$/),
  name: z.string(),
  status: z.enum(RUN_STATUSES),
  kind: z.string().optional(),
  engineVersion: z.string(),
  engineFingerprint: z
    .string()
    .regex(/^[0-9a-f]+$/)
    .length(FINGERPRINT_DIGITS)
    .nullish(),
  createdAt: z.iso.datetime(),
  finishedAt: z.iso.datetime().nullable(),
  tags: z.array(z.string()),
  notes: z.string(),
  error: z
    .object({
      kind: z.enum(['input', 'not-found', 'storage', 'unavailable', 'internal']),
      message: z.string(),
      problems: z.array(problem),
    })
    .nullable(),
  shard: z
    .object({ index: shardCount, count: shardCount })
    .refine((shard) => shard.index <= shard.count, 'There is no such shard')
    .nullable(),
  trialsPlanned: count,
  experimentFile: z.string(),
  text: z.string(),
  overrides: z.object({ seeds: z.union([count, z.array(count)]).optional(), set: values.optional() }),
  experiment,
  inputs: z.array(z.object({ path: z.string(), sha256, sizeBytes: count })),
  checkInvariants: z.boolean().optional(),
  shardCount: shardCount.optional(),
  libraryId: z.string().nullish(),
  trials: z.array(trial),
});

export const runFileSchema = z.object({
  format: z.literal(RUN_FILE_HEAD.format),
  formatVersion: z.literal(RUN_FILE_HEAD.formatVersion),
  runs: z.array(run).min(1),
  /** Their finished checks and advice. They stand apart, so that `runs` holds only what was asked for. */
  inquiries: z.array(run.extend({ shard: z.null() })).optional(),
  /** `gzip` is base64; `sha256` is of what it expands to. */
  inputs: z.array(z.object({ sha256, sizeBytes: count, gzip: z.string() })),
});

export type RunFile = z.infer<typeof runFileSchema>;
export type ExportedRun = RunFile['runs'][number];
