/** A fully resolved experiment for one variant at one sweep point: plain data, in bytes and nanoseconds. */
import type { FilesystemName } from '../filesystem/filesystem';
import type { KernelSettings } from '../kernel/options/settings';
import type { Amount } from '../sim/distribution';

export interface Scenario {
  durationNs: number;
  system: SystemSpec;
  /** Shared by all processes; created at time zero, in order. */
  vmos: VmoSpec[];
  processes: ProcessSpec[];
}

export interface SystemSpec extends KernelSettings {
  /** Absent only with a capture, which then supplies it. */
  memoryBytes?: number;
  /** Absent means 0, or with a capture whatever its VMOs do not account for. */
  wiredBytes?: number;
  /** Key into `ScenarioInputs.captures`. */
  capture?: string;
  filesystem: FilesystemName;
  killer?: KillerSpec;
  /** By a file's name or a pattern, the op that is made in place of ALWAYS_NEED. The first match decides. */
  replaceHints?: Record<string, OpName>;
}

/** STALL-5: how much stall of each kind within the window brings a kill, and of which scores. */
export interface KillerSpec {
  someNs: number;
  fullNs: number;
  windowNs: number;
  someMinScore: number;
  fullMinScore: number;
}

export const DEFAULT_KILLER: KillerSpec = {
  someNs: 70e6,
  fullNs: 700e6,
  windowNs: 1e9,
  someMinScore: 201,
  fullMinScore: 0,
};

export type VmoKind = 'pager' | 'anonymous' | 'discardable';
export type CloneKind = 'snapshot' | 'snapshot_at_least_on_write' | 'slice';

/** What written pages hold, as far as compression and the zero scanner can tell. */
export interface ContentSpec {
  /** Fraction of a page that compression saves, 0 to 1, drawn per page. */
  compressibility: Amount;
  /** Fraction of pages that do not compress at all. */
  incompressibleShare: number;
  /** Fraction of pages that are written with zeros. */
  zeroShare: number;
}

export const DEFAULT_COMPRESSIBILITY = 0.6;
export const DEFAULT_CONTENT: ContentSpec = {
  compressibility: DEFAULT_COMPRESSIBILITY,
  incompressibleShare: 0,
  zeroShare: 0,
};

export type VmoSpec = {
  name: string;
  /** False for code: the handle lacks WRITE, so COMMIT and writes are denied. */
  writable: boolean;
  content: ContentSpec;
} & (
  | { kind: VmoKind; sizeBytes: Amount; count: number }
  /** A whole-VMO child of an earlier VMO. Without `count`, one for each member of the parent. */
  | { kind: 'clone'; cloneOf: string; cloneKind: CloneKind; count?: number }
);

export interface ProcessSpec {
  name: string;
  count: number;
  startNs: Amount;
  /** Private to each instance; created when it starts. They hide shared VMOs of the same name. */
  vmos: VmoSpec[];
  steps: Step[];
  killOnOom: boolean;
  /** Its rank for the low-memory killer, which spares a process without one. */
  score?: number;
  onPressure: { warning: Step[]; critical: Step[] };
}

/** A position or length within a VMO; `fraction` runs from 0 to 1. */
export type Extent = { bytes: Amount } | { fraction: Amount };

/** Which one member of a group: by index from 0, the process's instance number (both wrap), or by chance. */
export type MemberPick = { index: Amount } | 'instance' | 'uniform' | { zipf: number };

export interface Target {
  /** A declared VMO or, with a capture, a pattern (`*`, `?`) over captured VMO names. */
  vmo: string;
  /** With a capture: only VMOs held by the captured processes that match this pattern. */
  process?: string;
  /** Absent means every member in turn. */
  pick?: MemberPick;
  offset?: Extent;
  /** Absent means to the end. Ranges are clipped to the VMO. */
  length?: Extent;
}

export type Via = 'vmo' | 'vmar';

export type OpName =
  | 'none'
  | 'prefetch'
  | 'always_need'
  | 'dont_need'
  | 'commit'
  | 'decommit'
  | 'map_range'
  | 'lock'
  | 'try_lock'
  | 'unlock'
  | 'high_priority'
  | 'default_priority'
  /** Starnix's MADV_WILLNEED: queued for two background threads (USE-2). */
  | 'prefetch_async'
  /** Hypothetical: RFC-0245's COMMIT that simulates a read. */
  | 'commit_as_read'
  /** Hypothetical: RFC-0245's ZX_VM_MAP_RANGE_PREFETCH, a prefetch as part of mapping. */
  | 'map_range_prefetch';

export type AccessPattern = 'sequential' | 'uniform' | { zipf: number };

export interface OpStep {
  kind: 'op';
  op: OpName;
  via: Via;
  target: Target;
}

export interface TouchStep {
  kind: 'read' | 'write';
  /** `vmar` touches through a mapping; `vmo` uses zx_vmo_read and zx_vmo_write. */
  via: Via;
  target: Target;
  pattern: AccessPattern;
  /** Touches of each member; absent means as many as the range has pages. */
  count?: Amount;
  rateBytesPerS?: Amount;
}

export interface CloseStep {
  kind: 'close';
  target: Target;
}

export interface ReplayStep {
  kind: 'replay';
  /** Key into `ScenarioInputs.traces`. */
  trace: string;
  /** Applied to each whole file when this step first uses it. */
  hint: OpName;
  via: Via;
  /** The op that the trace's own prefetch rows issue (USE-4). */
  prefetchAs: OpName;
  /** 2 is twice as fast as recorded. */
  speed: Amount;
  share: boolean;
}

export type Step =
  | OpStep
  | TouchStep
  | CloseStep
  | ReplayStep
  | { kind: 'sleep'; durationNs: Amount }
  /** Ends this process or, with a pattern, the captured processes that match it. */
  | { kind: 'exit'; process?: string }
  | { kind: 'repeat'; times: Amount | 'forever'; steps: Step[] }
  | { kind: 'measure'; label: string; steps: Step[] };
