/** A counter that some run's engine did not have is left out of an analysis, because its 0 is no measurement. */
import { COUNTER_NAMES, COUNTERS, type CounterName } from '../experiment/metrics';
import { engineName } from '../version';
import { formatList } from './format';
import type { Analysis, RunData } from './types';

export const unrecordedIn = (runs: RunData[]): CounterName[] =>
  COUNTER_NAMES.filter((name) => runs.some(({ unrecorded }) => unrecorded?.includes(name)));

export function withoutUnrecorded(analysis: Analysis, runs: RunData[]): Analysis {
  const unrecorded = unrecordedIn(runs);
  if (unrecorded.length === 0) return analysis;
  const recorded = <Values extends object>(values: Values): Values =>
    Object.fromEntries(
      Object.entries(values).filter(([name]) => !unrecorded.includes(name as CounterName)),
    ) as Values;
  return {
    ...analysis,
    unrecorded,
    cells: analysis.cells.map((cell) => ({
      ...cell,
      metrics: recorded(cell.metrics),
      totals: recorded(cell.totals),
    })),
    contrasts: analysis.contrasts.map(({ metrics, wholeTrial, whileAlive, ...contrast }) => ({
      ...contrast,
      metrics: recorded(metrics),
      wholeTrial: recorded(wholeTrial),
      whileAlive: whileAlive && {
        baseline: recorded(whileAlive.baseline),
        variant: recorded(whileAlive.variant),
      },
    })),
  };
}

/** What a reader must know of a comparison across engines. */
export function engineCaveats(runs: RunData[]): string[] {
  const engines = [...new Set(runs.map(engineName))];
  if (engines.length < 2) return [];
  const lost = unrecordedIn(runs).filter((name) =>
    runs.some(({ unrecorded }) => !unrecorded?.includes(name)),
  );
  const labels = formatList(lost.map((name) => COUNTERS[name].label));
  return [
    `Different engines made these runs (${formatList(engines)}), so a difference may come from the engine and not from the settings.`,
    ...(lost.length > 0 ? [`Not recorded by every engine, and so not compared: ${labels}.`] : []),
  ];
}
