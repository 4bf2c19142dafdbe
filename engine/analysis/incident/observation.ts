/** What a real device's files say. Times are on its own clock, since boot. It is plain data that survives JSON. */
import type { FilesystemName } from '../../filesystem/filesystem';
import type { PressureLevelName } from '../../kernel/base/events';
import type { BootOptions } from '../../kernel/options/boot-options';
import type { PresetName } from '../../kernel/options/boot-options-presets';
import type { Architecture } from '../../kernel/options/settings';

/** One reading of the kernel's memory counters. A field that the file lacks is absent. */
export interface ObservedSample {
  timeMs: number;
  freeBytes: number;
  freeLoanedBytes?: number;
  /** Wired pages, the heap, page tables and the rest of the kernel's own. */
  kernelBytes?: number;
  /** Pages that age: clean file pages and, with compression, anonymous ones. */
  reclaimableBytes?: number;
  /** The part of those of age 0 or 1. */
  activeBytes?: number;
  highPriorityBytes?: number;
  /** The RAM that holds compressed pages, and their original size. */
  compressedStorageBytes?: number;
  uncompressedBytes?: number;
}

export type ObservedEventDetail =
  /** A level was signalled. A worse one comes at once, with free memory just under its watermark less the debounce. */
  | { kind: 'level'; level: PressureLevelName }
  /** Background eviction, or with the older wording any eviction. */
  | {
      kind: 'eviction';
      freedBytes: number;
      compressedBytes: number;
      freeBeforeBytes?: number;
      freeAfterBytes?: number;
    }
  /** The first of a series of rescues or, with the older wording, each. */
  | { kind: 'rescue'; freeBytes?: number }
  /** What the rescues since the last level line freed in all. */
  | { kind: 'rescued'; freedBytes: number }
  | { kind: 'queues'; activeBytes: number; inactiveBytes: number }
  /** It suggests hints, and does not prove them. */
  | { kind: 'livelock-warning' };

export type ObservedEvent = { timeMs: number } & ObservedEventDetail;

export interface Observation {
  totalBytes?: number;
  arch?: Architecture;
  filesystem?: FilesystemName;
  hasCompressor?: boolean;
  /** Only those that some file gives. */
  bootOptions: Partial<BootOptions>;
  presets: PresetName[];
  /** Both in time order, and of one boot: the last that ran out or, failing that, the last with pressure. */
  samples: ObservedSample[];
  events: ObservedEvent[];
  /** Whether any file says that the device ran out, with or without the time. */
  ranOut: boolean;
  oomTimeMs?: number;
  rebootTimeMs?: number;
  /** When the log shows the page scanner being turned off, as `k mem oom` does to force an OOM. Nothing is evicted after it. */
  evictionOffFromMs?: number;
  /** Evicted or discarded in that boot, each eviction counted once. Only a log tells, and it gives a lower bound. */
  evictedBytes?: number;
  /** memory_monitor's summary from shortly before the OOM. */
  highWater?: {
    timeMs: number;
    freeBytes: number;
    pagerBytes?: number;
    processes: { name: string; bytes: number }[];
  };
}

export const emptyObservation = (): Observation => ({
  bootOptions: {},
  presets: [],
  samples: [],
  events: [],
  ranOut: false,
});
