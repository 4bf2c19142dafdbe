/** The memory that a device's programs asked for, which is all that a replay takes from the incident. */
import { loggedFreeReadings } from '@engine/analysis/incident/free-readings';
import type { Observation, ObservedSample } from '@engine/analysis/incident/observation';
import type { BootOptions } from '@engine/kernel/options/boot-options';
import { MIB } from '@engine/sim/units';
import type { Account } from '../account';
import { withoutBorrowedPages } from './borrowed-pages';
import { mostFreeBytesOf } from './contradictions';
import { countBefore, readFilePages, runningTotal, type FilePages } from './file-pages';

/** Memory in use other than file pages, with compressed pages at their original size. */
export interface DemandPoint {
  timeMs: number;
  bytes: number;
}

export interface ObservedDemand {
  totalBytes: number;
  files: FilePages;
  compresses: boolean;
  /** At least two, in time order. */
  points: DemandPoint[];
  /** What the log shows was reclaimed after the last point, to make room for more demand. */
  laterBytes: number;
}

/** The default compressibility of a VMO. */
const COMPRESSION_SAVES = 0.6;

/** The readings of a log do not repeat counters that are nearer than this. */
const NEAR_MS = 5000;

/** A limit on RAM if there is one. Else a power of two with room for the files beside the most that was free. */
function assumedRam(observation: Observation, files: FilePages, boot: BootOptions): number {
  const leastBytes = Math.max(
    2 * (files.agingBytes + boot['kernel.oom.warning-mb'] * MIB),
    mostFreeBytesOf(observation) + files.agingBytes,
  );
  return Math.min(2 ** Math.ceil(Math.log2(leastBytes)), boot['kernel.memory-limit-mb'] * MIB || Infinity);
}

function isNearCounters(samples: ObservedSample[], timeMs: number): boolean {
  const next = countBefore(samples, timeMs);
  const [before, after] = [samples[next - 1], samples[next]];
  return Boolean(before && after) && Math.min(timeMs - before.timeMs, after.timeMs - timeMs) < NEAR_MS;
}

/** Undefined if the files hold fewer than two readings of free memory. */
export function readDemand(
  observed: Observation,
  boot: BootOptions,
  account: Account,
): ObservedDemand | undefined {
  const observation = withoutBorrowedPages(observed, account);
  const { samples, events } = observation;
  const compresses = boot['kernel.compression.reclaim_anonymous'];
  const files = readFilePages(observation, compresses, account);
  const totalBytes = observation.totalBytes ?? assumedRam(observation, files, boot);
  if (!observation.totalBytes)
    account.assumed.push(
      'No file gives the RAM, so it is taken to be ${system.memory}, with the excess wired.',
    );

  const fromCounters = (sample: ObservedSample): DemandPoint => {
    const fileBytes = (compresses ? undefined : sample.reclaimableBytes) ?? files.bytesAt(sample.timeMs);
    const savedBytes = (sample.uncompressedBytes ?? 0) - (sample.compressedStorageBytes ?? 0);
    return { timeMs: sample.timeMs, bytes: totalBytes - sample.freeBytes - fileBytes + savedBytes };
  };
  const compressedBefore = runningTotal(events, (event) =>
    event.kind === 'eviction' ? event.compressedBytes : 0,
  );
  const logged = loggedFreeReadings({ events, bootOptions: boot })
    .filter(({ timeMs }) => !isNearCounters(samples, timeMs))
    .map(({ timeMs, freeBytes }) => ({
      timeMs,
      bytes: totalBytes - freeBytes - files.bytesAt(timeMs) + compressedBefore(timeMs) * COMPRESSION_SAVES,
    }));
  // With compression, nothing tells what the rescues took, so later readings do not give the demand.
  const untilMs = (compresses && events.find(({ kind }) => kind === 'rescue')?.timeMs) || Infinity;
  const points = [...samples.map(fromCounters), ...logged]
    .sort((a, b) => a.timeMs - b.timeMs)
    .filter(({ timeMs }, index, all) => timeMs <= untilMs && timeMs !== all[index - 1]?.timeMs);
  if (points.length < 2) return undefined;

  const { timeMs: endMs } = points[points.length - 1];
  const rescuedBefore = runningTotal(events, (event) => (event.kind === 'rescued' ? event.freedBytes : 0));
  const laterBytes = compresses
    ? rescuedBefore(Infinity)
    : Math.max(0, files.bytesAt(endMs) - files.bytesAt(Infinity));
  return { totalBytes, files, compresses, points, laterBytes };
}
