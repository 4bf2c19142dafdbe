/** How much memory a device held in file pages, which the kernel can take back and so is no demand. */
import type { Observation, ObservedEvent } from '@engine/analysis/incident/observation';
import { MIB } from '@engine/sim/units';
import type { Account } from '../account';

export interface FilePages {
  /** All that ages, before any eviction: files and, with compression, anonymous pages. */
  agingBytes: number;
  /** The files among that, and those of them in constant use. */
  bytes: number;
  hotBytes: number;
  /** No file gives `agingBytes`. */
  isAssumed: boolean;
  bytesAt(timeMs: number): number;
}

interface QueueReading {
  timeMs: number;
  bytes: number;
  activeBytes?: number;
}

const ASSUMED_BYTES = 256 * MIB;
const ASSUMED_HOT_SHARE = 0.1;
/** With compression, no counter tells files from anonymous pages. */
const ASSUMED_FILE_SHARE = 0.5;

/** From the counters and the log's dumps, in time order. */
function queueReadings({ samples, events }: Observation): QueueReading[] {
  const counted = samples.flatMap(({ timeMs, reclaimableBytes: bytes, activeBytes }) =>
    bytes === undefined ? [] : { timeMs, bytes, activeBytes },
  );
  // The dump after a livelock warning is made in mid-eviction.
  const dumped = events.flatMap((event, index) =>
    event.kind === 'queues' && events[index - 1]?.kind !== 'livelock-warning'
      ? {
          timeMs: event.timeMs,
          bytes: event.activeBytes + event.inactiveBytes,
          activeBytes: event.activeBytes,
        }
      : [],
  );
  return [...counted, ...dumped].sort((a, b) => a.timeMs - b.timeMs);
}

/** How many of `items`, which are in time order, come before the moment. */
export function countBefore(items: { timeMs: number }[], timeMs: number): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (items[middle].timeMs < timeMs) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A function that gives the sum of `bytesOf` over the events before a moment. */
export function runningTotal(
  events: ObservedEvent[],
  bytesOf: (event: ObservedEvent) => number,
): (timeMs: number) => number {
  const totals = [0];
  for (const event of events) totals.push(totals[totals.length - 1] + bytesOf(event));
  return (timeMs) => totals[countBefore(events, timeMs)];
}

/** The log's stamps are whole milliseconds. */
const LOG_TICK_MS = 1;

export function readFilePages(observation: Observation, compresses: boolean, account: Account): FilePages {
  const freedBefore = runningTotal(observation.events, (event) =>
    'freedBytes' in event ? event.freedBytes : 0,
  );
  const readings = queueReadings(observation);
  const [first] = readings;
  // With compression the total grows with the heap, so only the first reading tells of the start.
  const agingBytes = (compresses ? [] : readings).reduce(
    (most, { bytes }) => Math.max(most, bytes),
    first ? first.bytes + freedBefore(first.timeMs + LOG_TICK_MS) : ASSUMED_BYTES,
  );
  const fileShare = compresses ? ASSUMED_FILE_SHARE : 1;
  const bytes = agingBytes * fileShare;

  // What is active at an OOM is its outcome.
  const actives = readings.flatMap(({ timeMs, activeBytes }) =>
    timeMs < (observation.oomTimeMs ?? Infinity) ? (activeBytes ?? []) : [],
  );
  if (actives.length === 0)
    account.assumed.push(
      `No file gives the active pages, so ${ASSUMED_HOT_SHARE * 100}% of the files are in use.`,
    );
  const activeBytes =
    actives.length > 0 ? actives.reduce((a, b) => Math.min(a, b)) : agingBytes * ASSUMED_HOT_SHARE;

  function bytesAt(timeMs: number): number {
    const last = compresses ? undefined : readings[countBefore(readings, timeMs) - 1];
    if (!last) return Math.max(0, bytes - freedBefore(timeMs));
    return Math.max(
      0,
      last.bytes - Math.max(0, freedBefore(timeMs) - freedBefore(last.timeMs + LOG_TICK_MS)),
    );
  }
  return { agingBytes, bytes, hotBytes: activeBytes * fileShare, isAssumed: !first, bytesAt };
}
