/** A counter that some run's engine did not have is left out of an analysis, because its 0 is no measurement. */
import { COUNTER_NAMES, type CounterName } from '../experiment/metrics';
import { engineName } from '../version';
import type { Analysis, Caveat, RunData } from './types';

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
export function engineCaveats(runs: RunData[]): Caveat[] {
  const engines = [...new Set(runs.map(engineName))];
  const lost = unrecordedIn(runs).filter((name) =>
    runs.some(({ unrecorded }) => !unrecorded?.includes(name)),
  );
  return engines.length > 1 ? [{ kind: 'engines', engines, lost }] : [];
}
