/** An incident in a few sentences, with times since boot. */
import { formatBytes, formatCount, formatList } from '@engine/analysis/format';
import type { Observation, ObservedEvent } from '@engine/analysis/incident/observation';
import { reclaimedBytesOf } from '@engine/analysis/incident/trial-errors';
import { seconds } from '../account';
import { showsCompressor } from './device-system';

const LEVEL_NAMES = { Warning: 'Warning', Critical: 'Critical', ImminentOutOfMemory: 'Imminent OOM' };
const MOST_PROCESSES = 3;

const freedBy = (events: ObservedEvent[]): number =>
  events.reduce((sum, event) => sum + ('freedBytes' in event ? event.freedBytes : 0), 0);

function levels({ events }: Observation): string | false {
  const firsts = Object.entries(LEVEL_NAMES)
    .flatMap(([level, name]) => {
      const first = events.find((event) => event.kind === 'level' && event.level === level);
      return first ? { name, timeMs: first.timeMs } : [];
    })
    .sort((a, b) => a.timeMs - b.timeMs)
    .map(({ name, timeMs }) => `${name} at ${seconds(timeMs)}`);
  return firsts.length > 0 && `The log first shows ${formatList(firsts)}.`;
}

/** The older wording prints each rescue, then perhaps some diagnostics, then its eviction. */
function isOfRescue(events: ObservedEvent[], index: number): boolean {
  if (events[index].kind !== 'eviction') return events[index].kind === 'rescued';
  let before = index - 1;
  while (['queues', 'livelock-warning'].includes(events[before]?.kind)) before--;
  const previous = events[before];
  return previous?.kind === 'rescue' && previous.freeBytes !== undefined;
}

function evictions({ events }: Observation): string | false {
  const own = events.flatMap((event, index) =>
    event.kind === 'eviction' && !isOfRescue(events, index) ? event : [],
  );
  if (own.length === 0) return false;
  const compressedBytes = own.reduce((sum, event) => sum + event.compressedBytes, 0);
  const compressed = compressedBytes > 0 ? ` and compressed ${formatBytes(compressedBytes)}` : '';
  return `${formatCount(own.length, 'background eviction')}, from ${seconds(own[0].timeMs)}, freed ${formatBytes(freedBy(own))}${compressed}.`;
}

function rescues({ events }: Observation): string | false {
  const starts = events.filter((event) => event.kind === 'rescue');
  if (starts.length === 0) return false;
  const freedBytes = freedBy(events.filter((_, index) => isOfRescue(events, index)));
  const which = starts[0].freeBytes === undefined ? 'Rescues' : formatCount(starts.length, 'rescue');
  return `${which} at the OOM level began at ${seconds(starts[0].timeMs)}${freedBytes > 0 ? ` and reclaimed ${formatBytes(freedBytes)}` : ''}.`;
}

function livelock({ events }: Observation): string | undefined {
  const warning = events.find(({ kind }) => kind === 'livelock-warning');
  return (
    warning &&
    `At ${seconds(warning.timeMs)} the evictor failed on many pages in a row, which suggests ALWAYS_NEED and does not prove it.`
  );
}

function leastFree({ samples }: Observation): string | false {
  if (samples.length === 0) return false;
  const least = samples.reduce((a, b) => (b.freeBytes < a.freeBytes ? b : a));
  return `The counters start with ${formatBytes(samples[0].freeBytes)} free and end with ${formatBytes(samples[samples.length - 1].freeBytes)}. The least is ${formatBytes(least.freeBytes)}, at ${seconds(least.timeMs)}.`;
}

function holders({ highWater }: Observation): string | false {
  if (!highWater?.processes.length) return false;
  const largest = highWater.processes
    .toSorted((a, b) => b.bytes - a.bytes)
    .slice(0, MOST_PROCESSES)
    .map(({ name, bytes }) => `${name} (${formatBytes(bytes)})`);
  return `At ${seconds(highWater.timeMs)}, with ${formatBytes(highWater.freeBytes)} free, the most memory was held by ${formatList(largest)}.`;
}

function ending(observation: Observation): string {
  const { ranOut, oomTimeMs, evictedBytes } = observation;
  const reclaimedBytes = reclaimedBytesOf(observation);
  const verb = showsCompressor(observation) ? 'evicted or compressed' : 'evicted';
  const evicted = reclaimedBytes ? ` In all it ${verb} at least ${formatBytes(reclaimedBytes)}.` : '';
  if (oomTimeMs !== undefined) return `The device ran out of memory at ${seconds(oomTimeMs)}.${evicted}`;
  if (ranOut) return `The device ran out of memory, but no file says when.${evicted}`;
  return evictedBytes === undefined
    ? 'No file records an OOM, but only a kernel log or a snapshot would.'
    : `The log shows no OOM.${evicted}`;
}

export const tellStory = (observation: Observation): string[] =>
  [leastFree, levels, evictions, livelock, rescues, holders, ending].flatMap(
    (tell) => tell(observation) || [],
  );
