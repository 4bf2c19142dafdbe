/** Where a device's files cannot all be true of one boot. */
import { formatBytes } from '@engine/analysis/format';
import { freeReadings, loggedFreeReadings, type FreeReading } from '@engine/analysis/incident/free-readings';
import type { Observation } from '@engine/analysis/incident/observation';
import { DEFAULT_BOOT_OPTIONS } from '@engine/kernel/options/boot-options';
import { MIB } from '@engine/sim/units';
import { seconds, type Account } from '../account';
import { countBefore, runningTotal } from './file-pages';

/** Free memory moves between two rows, so only a wide gap is a contradiction. */
const SLACK = { leastBytes: 64 * MIB, shareOfRam: 0.1 };
/** How far from a moment a row may be and still speak for it: with another on the other side, and as the last row. */
const REACH_MS = { between: 10_000, last: 1000 };

export const mostFreeBytesOf = (observation: Observation): number =>
  [
    ...freeReadings(observation).map(({ freeBytes }) => freeBytes),
    ...observation.events.map((event) => (event.kind === 'eviction' ? (event.freeAfterBytes ?? 0) : 0)),
  ].reduce((most, bytes) => Math.max(most, bytes), 0);

/** What the counters allow at a moment: their rows on either side or, just past the last, where its trend leads. */
function boundsAt(samples: FreeReading[], timeMs: number, reachMs: number): number[] {
  const next = countBefore(samples, timeMs);
  const [earlier, before, after] = [samples[next - 2], samples[next - 1], samples[next]];
  if (after?.timeMs === timeMs) return [after.freeBytes];
  if (!before) return [];
  const sinceMs = timeMs - before.timeMs;
  if (after)
    return Math.min(sinceMs, after.timeMs - timeMs) <= reachMs ? [before.freeBytes, after.freeBytes] : [];
  if (!earlier || sinceMs > REACH_MS.last) return [];
  const slope = (before.freeBytes - earlier.freeBytes) / (before.timeMs - earlier.timeMs);
  return [before.freeBytes, before.freeBytes + slope * sinceMs];
}

function countersAgainstLog(observation: Observation): string | undefined {
  const { samples, events, bootOptions, oomTimeMs, totalBytes = 0 } = observation;
  const slackBytes = Math.max(SLACK.leastBytes, SLACK.shareOfRam * totalBytes);
  const freedBefore = runningTotal(events, (event) => ('freedBytes' in event ? event.freedBytes : 0));
  /** The counters' figure, if it is too far from the log's. An eviction may hide a dip between two rows. */
  const clashing = ({ timeMs, freeBytes }: FreeReading, reachMs: number): number | undefined => {
    const bounds = boundsAt(samples, timeMs, reachMs);
    if (bounds.length === 0) return undefined;
    const next = countBefore(samples, timeMs);
    const freedBytes =
      freedBefore(samples[next]?.timeMs ?? timeMs) - freedBefore(samples[next - 1]?.timeMs ?? timeMs);
    const isAbove = Math.min(...bounds) - freeBytes > slackBytes + freedBytes;
    const isBelow = freeBytes - Math.max(...bounds) > slackBytes + freedBytes;
    return isAbove || isBelow ? bounds[0] : undefined;
  };
  if (oomTimeMs !== undefined) {
    const watermarkBytes = { ...DEFAULT_BOOT_OPTIONS, ...bootOptions }['kernel.oom.outofmemory-mb'] * MIB;
    const bytes = clashing({ timeMs: oomTimeMs, freeBytes: watermarkBytes }, Infinity) ?? 0;
    if (bytes > watermarkBytes)
      return `The counters show ${formatBytes(bytes)} free at the log's OOM, at ${seconds(oomTimeMs)}`;
  }
  for (const reading of loggedFreeReadings(observation)) {
    const bytes = clashing(reading, REACH_MS.between);
    if (bytes !== undefined)
      return `The counters show ${formatBytes(bytes)} free at ${seconds(reading.timeMs)}, where the log shows ${formatBytes(reading.freeBytes)}`;
  }
  return undefined;
}

/** Warns of each, and drops a limit on RAM that the device cannot have had. */
export function settleContradictions(observation: Observation, account: Account): void {
  const clash = countersAgainstLog(observation);
  if (clash)
    account.warnings.push({
      message: `${clash}. They may be of different boots or devices, and the replay mixes them`,
      suggestion: 'Import the log and the counters apart, unless they are of one boot.',
    });
  const limitMib = observation.bootOptions['kernel.memory-limit-mb'];
  const freeBytes = mostFreeBytesOf(observation);
  if (!limitMib || limitMib * MIB >= freeBytes) return;
  delete observation.bootOptions['kernel.memory-limit-mb'];
  account.warnings.push({
    message: `kernel.memory-limit-mb=${limitMib} is below the ${formatBytes(freeBytes)} that the device had free, so it did not boot with that limit, and the replay has none`,
  });
}
