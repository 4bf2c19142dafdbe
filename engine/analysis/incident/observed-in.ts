import type { Experiment } from '../../experiment/experiment';
import type { Observation } from './observation';

/** The observation on the simulation's clock, less what came before its zero. */
export function observedIn({ observed }: Pick<Experiment, 'observed'>): Observation | undefined {
  if (!observed?.observation) return undefined;
  const { fromMs } = observed;
  const shifted = <Item extends { timeMs: number }>(items: Item[]): Item[] =>
    items.flatMap((item) => (item.timeMs < fromMs ? [] : { ...item, timeMs: item.timeMs - fromMs }));
  const { bootOptions, samples, events, ranOut, oomTimeMs, evictedBytes, evictionOffFromMs } =
    observed.observation as Observation;
  const earlierBytes = events.reduce(
    (sum, event) => sum + (event.timeMs < fromMs && 'freedBytes' in event ? event.freedBytes : 0),
    0,
  );
  return {
    bootOptions: { ...bootOptions },
    presets: [],
    samples: shifted(samples),
    events: shifted(events),
    ranOut,
    oomTimeMs: oomTimeMs !== undefined && oomTimeMs > fromMs ? oomTimeMs - fromMs : undefined,
    ...(evictionOffFromMs !== undefined && { evictionOffFromMs: Math.max(0, evictionOffFromMs - fromMs) }),
    evictedBytes: evictedBytes === undefined ? undefined : Math.max(0, evictedBytes - earlierBytes),
  };
}
