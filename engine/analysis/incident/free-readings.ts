/** What a device's files say of its free memory. */
import { PRESSURE_LEVELS, type PressureLevelName } from '../../kernel/base/events';
import { MIB } from '../../sim/units';
import type { Observation } from './observation';

export interface FreeReading {
  timeMs: number;
  freeBytes: number;
}

/** Free memory as a level is entered from above. NaN if the options do not tell. */
function justUnder(level: PressureLevelName, options: Observation['bootOptions']): number {
  const oomMib = options['kernel.oom.outofmemory-mb'] ?? NaN;
  const watermarksMib = {
    Normal: NaN,
    Warning: options['kernel.oom.warning-mb'] ?? NaN,
    Critical: options['kernel.oom.critical-mb'] ?? NaN,
    ImminentOutOfMemory: oomMib + (options['kernel.oom.imminent-oom-delta-mb'] ?? NaN),
    OutOfMemory: oomMib,
  };
  return (watermarksMib[level] - (options['kernel.oom.debounce-mb'] ?? 0)) * MIB;
}

/** Free memory at each worse level, and at the start of each logged eviction and rescue. The OOM gives none. */
export function loggedFreeReadings({
  events,
  bootOptions,
}: Pick<Observation, 'events' | 'bootOptions'>): FreeReading[] {
  let lastRank: number | undefined;
  return events.flatMap((event, index) => {
    let freeBytes = NaN;
    if (event.kind === 'eviction') freeBytes = event.freeBeforeBytes ?? NaN;
    if (event.kind === 'rescue') freeBytes = event.freeBytes ?? justUnder('OutOfMemory', bootOptions);
    if (event.kind === 'level' && event.level !== 'OutOfMemory') {
      const rank = PRESSURE_LEVELS.indexOf(event.level);
      // A cut log's first level may be a repeat or a recovery, but only a worse one dumps the queues.
      const isWorse = lastRank === undefined ? events[index + 1]?.kind === 'queues' : rank < lastRank;
      if (isWorse) freeBytes = justUnder(event.level, bootOptions);
      lastRank = rank;
    }
    return Number.isNaN(freeBytes) ? [] : { timeMs: event.timeMs, freeBytes };
  });
}

/** Those of the counters, then those of the log. */
export const freeReadings = (device: Observation): FreeReading[] => [
  ...device.samples,
  ...loggedFreeReadings(device),
];
