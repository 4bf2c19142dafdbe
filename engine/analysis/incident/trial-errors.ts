/** How far one trial is from a device, in free memory and in memory reclaimed. */
import type { Series } from '../../experiment/trial-result';
import { PAGE_BYTES } from '../../sim/units';
import type { TrialRecord } from '../types';
import { loggedFreeReadings, type FreeReading } from './free-readings';
import type { Observation } from './observation';

/** The last moment that the files speak of. */
export const endOf = ({ samples, events }: Observation): number =>
  Math.max(samples.at(-1)?.timeMs ?? 0, events.at(-1)?.timeMs ?? 0);

/** With what was compressed, because a log's total for rescues does not tell the two apart. */
export const reclaimedBytesOf = ({ evictedBytes, events }: Observation): number | undefined =>
  evictedBytes === undefined
    ? undefined
    : events.reduce(
        (sum, event) => sum + (event.kind === 'eviction' ? event.compressedBytes : 0),
        evictedBytes,
      );

/** Counted as a device's log counts it, whose total for rescues includes compression. Sample -1 is the last. */
export const reclaimedPagesAt = ({ counters }: Series, sample: number): number =>
  counters.evictedPages.at(sample)! +
  counters.discardedPages.at(sample)! +
  counters.compressedPages.at(sample)!;

function valueAt(times: number[], values: number[], timeMs: number): number {
  const after = times.findIndex((time) => time >= timeMs);
  if (after <= 0) return values.at(after)!;
  const share = (timeMs - times[after - 1]) / (times[after] - times[after - 1]);
  return values[after - 1] + share * (values[after] - values[after - 1]);
}

const distanceFromLine = (series: Series, { timeMs, freeBytes }: FreeReading): number =>
  Math.abs(valueAt(series.timeMs, series.statePages.free, timeMs) * PAGE_BYTES - freeBytes);

/** A log's readings lie at the foot of a sudden rise, which a line between two samples would cut off. */
function distanceFromRange(series: Series, { timeMs, freeBytes }: FreeReading): number {
  const after = series.timeMs.findIndex((time) => time >= timeMs);
  const [least, most] = [series.minFreePages, series.maxFreePages].map(
    (pages) => pages.at(after)! * PAGE_BYTES,
  );
  return Math.max(0, least - freeBytes, freeBytes - most);
}

const mean = (values: number[]): number => values.reduce((sum, value) => sum + value) / values.length;

/**
 * The mean absolute error, over the readings while the trial ran. Counters and a log weigh alike, because many
 * counters of a calm stretch would drown the few lines that tell of the pressure.
 */
export function freeErrorOf(
  { metrics }: TrialRecord,
  series: Series,
  device: Observation,
): { bytes: number | null; readings: number } {
  const whileItRan = ({ timeMs }: FreeReading): boolean => timeMs <= (metrics.oomTimeMs ?? metrics.endTimeMs);
  const gapsBySource = [
    device.samples.filter(whileItRan).map((reading) => distanceFromLine(series, reading)),
    loggedFreeReadings(device)
      .filter(whileItRan)
      .map((reading) => distanceFromRange(series, reading)),
  ].filter((gaps) => gaps.length > 0);
  return {
    bytes: gapsBySource.length > 0 ? mean(gapsBySource.map(mean)) : null,
    readings: gapsBySource.flat().length,
  };
}

export function evictedErrorBytesOf(
  { metrics }: TrialRecord,
  series: Series,
  device: Observation,
): number | null {
  const observedBytes = reclaimedBytesOf(device);
  if (observedBytes === undefined) return null;
  // Two that ran out are each read at their own end, so that an error in time is not counted twice.
  const untilMs = device.ranOut && metrics.oom ? Infinity : (device.oomTimeMs ?? (endOf(device) || Infinity));
  // The sample after, so that an eviction on the log's last line counts whole.
  const sample = series.timeMs.findIndex((timeMs) => timeMs >= untilMs);
  return reclaimedPagesAt(series, sample) * PAGE_BYTES - observedBytes;
}
