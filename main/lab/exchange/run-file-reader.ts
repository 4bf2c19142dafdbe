/** Reads an export, trusting none of it. */
import { isDeepStrictEqual } from 'node:util';
import type { z } from 'zod';
import { pointKey } from '@engine/analysis/format';
import type { Experiment } from '@engine/experiment/experiment';
import { COUNTER_NAMES } from '@engine/experiment/metrics';
import { InputError } from '@engine/input/input-error';
import { LIMITS } from '@engine/input/limits';
import { hasWholeGrid, RUN_KINDS, SPEC_KEYS, studyIn, withSpec, type StoredStudy } from '@main/studies/kinds';
import { formatOf } from '@main/studies/parts';
import { decodeText, type SourceFile } from '../../import';
import { pack, unpack } from '../../store/packing';
import type { InputRecord, NewRun, PackedInput, RunDefinition } from '../../store/records';
import { StorageError } from '../../store/storage-error';
import { keyText, type PackedTrial } from '../../store/trial-packing';
import { hashOf, readWhole } from '../experiments/input-content';
import { plannedTrials, pointsOf } from '../running/trial-plan';
import {
  RUN_FILE_HEAD,
  RUN_FILE_LIMIT_BYTES,
  runFileSchema,
  trialDetailSchema,
  type ExportedRun,
  type RunFile,
} from './run-file';

export interface IncomingRun {
  /** The name of the file that it came in. */
  file: string;
  run: NewRun;
  definition: RunDefinition;
  trials: PackedTrial[];
  inputs: PackedInput[];
}

function damaged(file: string, key: string | undefined, message: string): InputError {
  return new InputError({
    file,
    key,
    message: `The export is damaged: ${message}`,
    suggestion: 'Export the run again.',
  });
}

/** Only checks: the parser's copy would lose the order of keys, and any named `__proto__`. */
function check(schema: z.ZodType, value: unknown, file: string, ...place: string[]): void {
  const issue = schema.safeParse(value).error?.issues[0];
  if (issue) throw damaged(file, [...place, ...issue.path].join('.'), issue.message);
}

function nestsDeeperThan(depth: number, value: unknown): boolean {
  if (value === null || typeof value !== 'object') return false;
  return depth === 0 || Object.values(value).some((inner) => nestsDeeperThan(depth - 1, inner));
}

function parse(text: string, file: string): RunFile {
  let json;
  try {
    json = JSON.parse(text) as { formatVersion?: unknown } | null;
  } catch (error) {
    throw damaged(file, undefined, `it is cut short or is not JSON (${(error as Error).message})`);
  }
  if (typeof json?.formatVersion === 'number' && json.formatVersion > RUN_FILE_HEAD.formatVersion) {
    const message = `The export is in format ${json.formatVersion}, from a newer version of VMO Lab`;
    throw new InputError({ file, message, suggestion: 'Update VMO Lab.' });
  }
  // Room for an experiment at its own limit, inside the export's envelope.
  if (nestsDeeperThan(4 * LIMITS.nestingDepth, json))
    throw damaged(file, undefined, 'it is nested too deeply');
  check(runFileSchema, json, file);
  return json as RunFile;
}

function isGrid(experiment: Experiment): boolean {
  const { cells, variants, seeds } = experiment;
  const points = pointsOf(experiment).map(pointKey);
  const isUnique = (list: unknown[]): boolean => new Set(list).size === list.length;
  return (
    [points, variants, seeds].every(isUnique) &&
    cells.length === points.length * variants.length &&
    cells.length * seeds.length <= LIMITS.trials &&
    cells.every(
      ({ variant, point }, index) =>
        variant === variants[index % variants.length] &&
        pointKey(point) === points[Math.floor(index / variants.length)],
    )
  );
}

/** The study that an exported run holds, if any. */
function checkedStudy(
  exported: ExportedRun,
  experiment: Experiment,
  file: string,
  place: string,
): StoredStudy | undefined {
  // Its spec would be dropped, and what is left would pass for a plain run.
  if (exported.kind !== undefined && !RUN_KINDS.includes(exported.kind)) {
    const message = 'The export holds a kind of run from a newer version of VMO Lab';
    throw new InputError({ file, key: `${place}.kind`, message, suggestion: 'Update VMO Lab.' });
  }
  const keys = SPEC_KEYS.filter((key) => Reflect.get(exported, key) !== undefined);
  if (keys.length === 0) return undefined;
  const stored = studyIn(exported);
  const misfit = (): InputError => damaged(file, `${place}.${keys.at(-1)}`, 'it does not fit the run');
  if (!stored || keys.length > 1 || exported.shard) throw misfit();
  const { study, spec } = stored;
  const format = formatOf(study);
  check(format.spec, spec, file, place, study.storedAs);
  const axisNames = experiment.axes.map(({ name }) => name);
  if (format.axis && !isDeepStrictEqual(axisNames, [format.axis.nameOf(spec)])) throw misfit();
  if (format.fits && !format.fits(spec, experiment)) throw misfit();
  return stored;
}

function checkedDetail(text: string, file: string, place: string): Uint8Array {
  const detail = new Uint8Array(Buffer.from(text, 'base64'));
  try {
    check(trialDetailSchema, unpack(detail), file, place);
  } catch (error) {
    throw error instanceof StorageError ? damaged(file, place, 'the packed series cannot be read') : error;
  }
  return detail;
}

/** An earlier engine lacks a counter in all its trials or in none. */
function checkCounters({ trials }: ExportedRun, file: string, place: string): void {
  for (const name of COUNTER_NAMES.filter((name) => trials.some(({ metrics }) => name in metrics))) {
    const index = trials.findIndex(({ metrics }) => !(name in metrics));
    if (index >= 0)
      throw damaged(file, `${place}.trials.${index}.metrics.${name}`, 'only other trials have it');
  }
}

function incomingRun(exported: ExportedRun, file: string, place: string): Omit<IncomingRun, 'inputs'> {
  const {
    text,
    overrides,
    experiment: resolved,
    inputs,
    checkInvariants,
    shardCount,
    libraryId,
    trials,
    ...run
  } = exported;
  const experiment = resolved as unknown as Experiment;
  if (!isGrid(experiment))
    throw damaged(file, `${place}.experiment`, 'its cells do not match its variants, sweep and seeds');
  const stored = checkedStudy(exported, experiment, file, place);

  checkCounters(exported, file, place);

  const expected = new Set(plannedTrials(experiment, run.shard).map(keyText));
  const trialsPlanned = hasWholeGrid(exported) ? expected.size : Math.max(run.trialsPlanned, trials.length);
  if (run.status === 'completed' && trials.length < trialsPlanned) {
    throw damaged(
      file,
      `${place}.trials`,
      `a completed run has ${trials.length} of its ${trialsPlanned} trials`,
    );
  }
  const points = new Map(pointsOf(experiment).map((point, index) => [pointKey(point), index]));
  const packed = trials.map(
    ({ variant, point, seed, metrics, spans, failures, detail }, index): PackedTrial => {
      const at = `${place}.trials.${index}`;
      const key = {
        point: points.get(pointKey(point)) ?? -1,
        variant: experiment.variants.indexOf(variant),
        seed,
      };
      if (!expected.delete(keyText(key)))
        throw damaged(file, at, 'the trial is repeated, or is not one of this run');
      const summary = pack({ metrics, spans, failures });
      return {
        ...key,
        oomTimeMs: metrics.oomTimeMs,
        summary,
        detail: checkedDetail(detail, file, `${at}.detail`),
      };
    },
  );
  const definition = { text, overrides, experiment, inputs, checkInvariants, shardCount, libraryId };
  return {
    file,
    // It was exported while it ran, and nothing runs it here.
    run: {
      ...run,
      engineFingerprint: run.engineFingerprint ?? null,
      trialsPlanned,
      status: run.status === 'running' ? 'interrupted' : run.status,
    },
    definition: stored ? withSpec(definition, stored) : definition,
    trials: packed,
  };
}

export type IncomingFile = Record<'runs' | 'inquiries', IncomingRun[]>;

export async function readRunFile(source: SourceFile): Promise<IncomingFile> {
  const file = source.name;
  const {
    runs,
    inquiries = [],
    inputs,
  } = parse(decodeText(await readWhole(source, RUN_FILE_LIMIT_BYTES), file), file);
  const packed = inputs.map(({ sha256, sizeBytes, gzip }) => ({
    sha256,
    sizeBytes,
    gzip: Buffer.from(gzip, 'base64'),
  }));
  for (const [index, { sha256, gzip }] of packed.entries()) {
    const actual = await hashOf({ name: file, content: gzip });
    if (actual !== sha256) throw damaged(file, `inputs.${index}`, 'the input does not match its hash');
  }
  const byHash = new Map(packed.map((input) => [input.sha256, input]));
  const inputFor = ({ path, sha256 }: InputRecord): PackedInput => {
    const input = byHash.get(sha256);
    if (!input) throw damaged(file, 'inputs', `it lacks the input ${path}`);
    return input;
  };
  const read = (key: string, list: ExportedRun[]): IncomingRun[] =>
    list.map((run, index) => ({
      ...incomingRun(run, file, `${key}.${index}`),
      inputs: run.inputs.map(inputFor),
    }));
  return { runs: read('runs', runs), inquiries: read('inquiries', inquiries) };
}
