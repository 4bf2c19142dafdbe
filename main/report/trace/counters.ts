/** A trial's series as counters. A viewer holds each value until the next, and sorts counters by name. */
import { COUNTER_NAMES } from '@engine/experiment/metrics';
import type { TrialResult } from '@engine/experiment/trial-result';
import { MEMORY_STATE_NAMES, MEMORY_STATES } from '@engine/kernel/observe/memory-states';
import { PAGES_PER_MIB } from '@engine/sim/units';
import { counter, type Track, type TraceEvent } from './trace-events';

type Reading = [timeMs: number, value: number];

/** Only the changes and the last value; nothing for a counter that is always zero. */
function changes(track: Track, name: string, unit: string, readings: Reading[]): TraceEvent[] {
  if (readings.every(([, value]) => value === 0)) return [];
  const lastOfEachMoment = [...new Map(readings)];
  return lastOfEachMoment
    .filter(([, value], at, all) => at === 0 || at === all.length - 1 || value !== all[at - 1][1])
    .map(([timeMs, value]) => counter(track, name, timeMs, { [unit]: value }));
}

export function* counterEvents(track: Track, { series, events }: TrialResult): Generator<TraceEvent> {
  const sampled = (values: number[]): Reading[] => values.map((value, at) => [series.timeMs[at], value]);
  // An extreme is read at the end of its step, and so must be drawn from the step's start.
  const overSteps = (values: number[]): Reading[] =>
    series.timeMs.map((timeMs, at) => [timeMs, values[at + 1] ?? values[at]]);
  const memory = (label: string, pages: Reading[]): TraceEvent[] =>
    changes(
      track,
      `Memory: ${label}`,
      'MiB',
      pages.map(([timeMs, count]) => [timeMs, count / PAGES_PER_MIB]),
    );

  const freeAtEvents = events.map(({ timeMs, freePages }): Reading => [timeMs, freePages]);
  const free = [...sampled(series.statePages.free), ...freeAtEvents].sort(([a], [b]) => a - b);
  yield* memory(MEMORY_STATES.free.label, free);
  yield* memory('Free, least in each step', overSteps(series.minFreePages));
  for (const state of MEMORY_STATE_NAMES)
    if (state !== 'free') yield* memory(MEMORY_STATES[state].label, sampled(series.statePages[state]));
  yield* changes(track, 'Level, worst in each step (0 OOM, 4 Normal)', 'level', overSteps(series.level));
  for (const name of COUNTER_NAMES)
    yield* changes(track, `Total: ${name}`, 'so far', sampled(series.counters[name]));
}
