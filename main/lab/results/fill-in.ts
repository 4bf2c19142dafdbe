/**
 * The one place where a trial that an earlier engine saved takes today's shape. What is stored and exported never
 * changes. A missing memory state truly held nothing, since the saved ones add up to all memory. A missing counter
 * reads 0 here only to keep sums finite: `unrecordedCounters` names it, so that it is not compared.
 */
import { COUNTER_NAMES, type CounterName, type Metrics } from '@engine/experiment/metrics';
import type { CounterReadings, TrialResult } from '@engine/experiment/trial-result';
import { MEMORY_STATE_NAMES } from '@engine/kernel/observe/memory-states';
import { unpackTrial, type PackedTrial } from '../../store/trial-packing';

function filled<Values extends object>(values: Values, names: string[], blank: () => unknown): Values {
  const missing = names.filter((name) => !(name in values));
  if (missing.length === 0) return values;
  return { ...values, ...Object.fromEntries(missing.map((name) => [name, blank()])) };
}

export const unrecordedCounters = (trials: { metrics: Metrics }[]): CounterName[] =>
  COUNTER_NAMES.filter((name) => trials.some(({ metrics }) => !(name in metrics)));

export const filledMetrics = (metrics: Metrics): Metrics => filled(metrics, COUNTER_NAMES, () => 0);

const filledReadings = ({ timeMs, counters }: CounterReadings): CounterReadings => ({
  timeMs,
  counters: filled(counters, COUNTER_NAMES, () => timeMs.map(() => 0)),
});

/** A stored trial, fit for every view. */
export function openTrial(trial: PackedTrial): TrialResult {
  const saved = unpackTrial(trial);
  const { metrics, series, census } = saved;
  return {
    ...saved,
    metrics: filledMetrics(metrics),
    series: {
      ...series,
      ...filledReadings(series),
      ...(series.closeUps && { closeUps: filledReadings(series.closeUps) }),
      statePages: filled(series.statePages, MEMORY_STATE_NAMES, () => series.timeMs.map(() => 0)),
    },
    census: { ...census, statePages: filled(census.statePages, MEMORY_STATE_NAMES, () => 0) },
  };
}
