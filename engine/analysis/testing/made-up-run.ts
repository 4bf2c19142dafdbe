/** Runs whose trials are dictated by a test, so that the right analysis is known. */
import type { Cell } from '../../experiment/experiment';
import { parseExperiment } from '../../experiment/format';
import { COUNTER_NAMES, type Counters } from '../../experiment/metrics';
import type { Series, SpanSummary } from '../../experiment/trial-result';
import { MEMORY_STATE_NAMES } from '../../kernel/observe/memory-states';
import type { RunData, TrialRecord } from '../types';

const STEP_MS = 10_000;

/** Counters grow at a steady rate each second, until the OOM or the end. */
export interface Course {
  oomAtMs?: number;
  rates?: Partial<Counters>;
  spans?: SpanSummary[];
}

interface Shape {
  id?: string;
  seeds?: number | number[];
  variants?: string;
  sweep?: string;
  memory?: string;
  heap?: string;
  duration?: string;
  /** False for a scenario that draws nothing. */
  chance?: boolean;
}

const each = <Name extends string, Value>(names: Name[], value: (name: Name) => Value) =>
  Object.fromEntries(names.map((name) => [name, value(name)])) as Record<Name, Value>;

function seriesOf({ oomAtMs, rates = {} }: Course, durationMs: number): Series {
  const regular = Array.from({ length: durationMs / STEP_MS + 1 }, (_, index) => index * STEP_MS);
  const timeMs = oomAtMs === undefined ? regular : [...regular.filter((time) => time < oomAtMs), oomAtMs];
  const free = timeMs.map((time) => 200_000 - time);
  return {
    timeMs,
    minFreePages: free,
    maxFreePages: free,
    level: timeMs.map(() => 4),
    statePages: each(MEMORY_STATE_NAMES, (state) => free.map((pages) => (state === 'free' ? pages : 0))),
    agePages: Array.from({ length: 9 }, () => timeMs.map(() => 0)),
    counters: each(COUNTER_NAMES, (name) => timeMs.map((time) => ((rates[name] ?? 0) * time) / 1000)),
  };
}

export function madeUpRun(courseOf: (cell: Cell, seed: number) => Course, shape: Shape = {}): RunData {
  const { id = 'run', seeds = 32, memory = '1GiB', heap = '700MiB', duration = '100s', sweep } = shape;
  const text = `
format: 1
name: Made up
duration: ${duration}
parameters: { hint: prefetch, growth: 4MiB/s }
variants: ${shape.variants ?? '{ PREFETCH: { hint: prefetch }, ALWAYS_NEED: { hint: always_need } }'}
${sweep ? `sweep: { growth: [${sweep}] }` : ''}
system: { memory: ${memory} }
vmos: { libs: { kind: pager, size: 16MiB }, heap: { kind: anonymous, size: ${heap} } }
processes:
  app: { start: ${shape.chance === false ? '0s' : '{ uniform: [0s, 1s] }'}, steps: [{ op: $hint, vmo: libs }, { write: heap, rate: $growth }] }
`;
  const experiment = parseExperiment(text, 'made-up.yaml', { seeds });
  const series = new Map<TrialRecord, Series>();
  for (const cell of experiment.cells) {
    for (const seed of experiment.seeds) {
      const course = courseOf(cell, seed);
      const own = seriesOf(course, cell.scenario.durationNs / 1e6);
      const metrics = {
        ...each(COUNTER_NAMES, (name) => own.counters[name].at(-1)!),
        oom: course.oomAtMs !== undefined,
        oomTimeMs: course.oomAtMs ?? null,
        endTimeMs: own.timeMs.at(-1)!,
        minFreeBytes: 0,
      };
      series.set({ variant: cell.variant, point: cell.point, seed, metrics, spans: course.spans ?? [] }, own);
    }
  }
  const trials = [...series.keys()];
  return {
    id,
    name: id,
    engineVersion: '1.0.0',
    experiment,
    inputHashes: {},
    trials,
    loadSeries: (trial) => series.get(trial)!,
  };
}

export const isHinted = ({ variant }: Cell) => variant === 'ALWAYS_NEED';
export const oomIf = (condition: boolean): Course => (condition ? { oomAtMs: 45_000 } : {});
