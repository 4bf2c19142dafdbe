/** The memory that a device's programs asked for, which is all that a replay takes from the incident. */
import { formatBytes } from '@engine/analysis/format';
import type { Observation, ObservedSample } from '@engine/analysis/incident/observation';
import type { BootOptions } from '@engine/kernel/options/boot-options';
import { MIB } from '@engine/sim/units';
import type { Account } from '../account';

/** Memory in use other than file pages, with compressed pages at their original size. */
export interface DemandPoint {
  timeMs: number;
  bytes: number;
}

export interface ObservedDemand {
  source: 'counters' | 'log';
  totalBytes: number;
  fileBytes: number;
  hotBytes: number;
  /** The part of the demand that can be compressed from the start. */
  agingAnonymousBytes: number;
  points: DemandPoint[];
}

const ASSUMED_FILE_BYTES = 256 * MIB;
const ASSUMED_HOT_SHARE = 0.1;
/** The default compressibility of a VMO. */
const COMPRESSION_SAVES = 0.6;

/** Has no points if the files hold no reading of free memory. */
export function readDemand(observation: Observation, boot: BootOptions, account: Account): ObservedDemand {
  // Lines printed at the OOM are its outcome, so they must not shape the workload.
  const events = observation.events.filter(({ timeMs }) => timeMs < (observation.oomTimeMs ?? Infinity));
  const counted = observation.samples.filter(({ reclaimableBytes }) => reclaimableBytes !== undefined);
  const queues = events.filter((event) => event.kind === 'queues');
  const evictions = events.filter((event) => event.kind === 'eviction');
  const before = (timeMs: number, field: 'freedBytes' | 'compressedBytes'): number =>
    evictions.reduce((sum, event) => sum + (event.timeMs < timeMs ? event[field] : 0), 0);

  let agingBytes = counted.at(0)?.reclaimableBytes;
  if (agingBytes === undefined && queues.length > 0)
    agingBytes = queues[0].activeBytes + queues[0].inactiveBytes + before(queues[0].timeMs, 'freedBytes');
  if (agingBytes === undefined) {
    agingBytes = ASSUMED_FILE_BYTES;
    account.assumed.push(`No file gives the reclaimable memory, so it is ${formatBytes(agingBytes)}.`);
  }
  const compresses = boot['kernel.compression.reclaim_anonymous'];
  const fileShare = compresses ? 0.5 : 1;
  const fileBytes = agingBytes * fileShare;
  if (compresses)
    account.assumed.push(
      'With compression the kernel counts files and anonymous pages together, so half are taken to be files.',
    );
  const actives = [...counted, ...queues].flatMap(({ activeBytes }) => activeBytes ?? []);
  if (actives.length === 0)
    account.assumed.push(`No file gives the active pages, so ${ASSUMED_HOT_SHARE * 100}% of files are hot.`);
  const hotBytes =
    actives.length > 0
      ? actives.reduce((least, bytes) => Math.min(least, bytes), agingBytes) * fileShare
      : fileBytes * ASSUMED_HOT_SHARE;

  const roomyMib = 2 * (agingBytes / MIB + boot['kernel.oom.warning-mb']);
  const totalBytes = observation.totalBytes ?? 2 ** Math.ceil(Math.log2(roomyMib)) * MIB;
  if (observation.totalBytes === undefined)
    account.assumed.push(
      `No file gives the RAM, so it is ${formatBytes(totalBytes)}, with the excess wired.`,
    );

  const filesAt = (timeMs: number): number => Math.max(0, fileBytes - before(timeMs, 'freedBytes'));
  const fromSample = (sample: ObservedSample): DemandPoint => {
    const files = Math.min(compresses ? filesAt(sample.timeMs) : Infinity, sample.reclaimableBytes ?? 0);
    const saved = (sample.uncompressedBytes ?? 0) - (sample.compressedStorageBytes ?? 0);
    const free = sample.freeBytes + (sample.freeLoanedBytes ?? 0);
    return { timeMs: sample.timeMs, bytes: totalBytes - free - files + saved };
  };
  const lastCountedMs = counted.at(-1)?.timeMs ?? -Infinity;
  const logged = freeMemoryInLog(events, boot)
    .filter(({ timeMs }) => timeMs > lastCountedMs)
    .map(({ timeMs, bytes }) => ({
      timeMs,
      bytes: totalBytes - bytes - filesAt(timeMs) + before(timeMs, 'compressedBytes') * COMPRESSION_SAVES,
    }));
  return {
    source: counted.length > 0 && logged.length === 0 ? 'counters' : 'log',
    totalBytes,
    fileBytes,
    hotBytes,
    agingAnonymousBytes: agingBytes - fileBytes,
    points: [...counted.map(fromSample), ...logged].filter(
      (point, index, all) => index === 0 || point.timeMs > all[index - 1].timeMs,
    ),
  };
}

/** Up to the first rescue: after it, a log no longer says when pages were evicted. */
function freeMemoryInLog(events: Observation['events'], boot: BootOptions): DemandPoint[] {
  const oomMib = boot['kernel.oom.outofmemory-mb'];
  const watermarksMib = [
    boot['kernel.oom.warning-mb'],
    boot['kernel.oom.critical-mb'],
    oomMib + boot['kernel.oom.imminent-oom-delta-mb'],
  ];
  const justUnder = (mib: number): number => (mib - boot['kernel.oom.debounce-mb']) * MIB;
  const points: DemandPoint[] = [];
  // A log may start mid-incident, where its first level may be a repeat or a recovery.
  let lastRank: number | undefined;
  for (const event of events) {
    const { timeMs } = event;
    if (event.kind === 'rescue') return [...points, { timeMs, bytes: event.freeBytes ?? justUnder(oomMib) }];
    if (event.kind === 'eviction' && event.freeBeforeBytes !== undefined)
      points.push({ timeMs, bytes: event.freeBeforeBytes });
    if (event.kind !== 'level') continue;
    const rank = [/^warning/i, /^critical/i, /^imminent/i].findIndex((name) => name.test(event.level));
    if (lastRank !== undefined && rank > lastRank)
      points.push({ timeMs, bytes: justUnder(watermarksMib[rank]) });
    lastRank = rank;
  }
  return points;
}
