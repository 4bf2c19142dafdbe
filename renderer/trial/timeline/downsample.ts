import { spanOf, type TimeRange } from './time-range';

/** The first sample at or after `timeMs`, which is the one whose interval holds it; else the last. */
export function sampleAt(times: number[], timeMs: number): number {
  let [low, high] = [0, times.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (times[middle] < timeMs) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * The samples to draw of one series, ascending: those that reach just past the range on either side, the lowest
 * and the highest in each of `buckets` equal stretches, and those at `keptMs`, such as an OOM.
 */
export function downsample(
  times: number[],
  values: number[],
  range: TimeRange,
  buckets: number,
  keptMs: number[] = [],
): number[] {
  const first = Math.max(0, sampleAt(times, range.startMs) - 1);
  const last = sampleAt(times, range.endMs);
  if (last - first < 2 * buckets) return Array.from({ length: last - first + 1 }, (_, step) => first + step);

  const bucketOf = (sample: number): number =>
    Math.floor(((times[sample] - range.startMs) / spanOf(range)) * buckets);
  const kept = new Set([first, last, ...keptMs.map((timeMs) => sampleAt(times, timeMs))]);
  let [lowest, highest] = [first, first];
  for (let sample = first + 1; sample <= last + 1; sample++) {
    if (sample > last || bucketOf(sample) !== bucketOf(lowest)) {
      kept.add(lowest).add(highest);
      lowest = highest = sample;
    } else if (values[sample] < values[lowest]) lowest = sample;
    else if (values[sample] > values[highest]) highest = sample;
  }
  return [...kept].filter((sample) => sample >= first && sample <= last).sort((a, b) => a - b);
}
