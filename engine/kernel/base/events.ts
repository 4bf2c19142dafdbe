/** Indexed by Zircon's level number. */
export const PRESSURE_LEVELS = [
  'OutOfMemory',
  'ImminentOutOfMemory',
  'Critical',
  'Warning',
  'Normal',
] as const;
export type PressureLevelName = (typeof PRESSURE_LEVELS)[number];

/** What one eviction request did, in pages. */
export interface EvictionOutcome {
  evictedPages: number;
  evictedHintedPages: number;
  /** All-zero pages that compression freed are included. */
  compressedPages: number;
  discardedPages: number;
  hintSkips: number;
}

export type OomCause = 'nothing-reclaimable' | 'allocation-failed' | 'allocation-stalled';

/** `freePages` is free memory at `timeMs`. */
export type KernelEvent = { timeMs: number; freePages: number } & KernelEventDetail;

export type KernelEventDetail =
  | { kind: 'level'; from: PressureLevelName; to: PressureLevelName }
  /** The timer of WD-4 was set; `delayMs` is 0 when an earlier one was still pending. */
  | { kind: 'eviction-armed'; delayMs: number; minPages: number; targetFreePages: number }
  /** A background request (OnlyOldest, hints followed), recorded as it ends. */
  | ({ kind: 'eviction'; startMs: number; minPages: number; targetFreePages: number } & EvictionOutcome)
  /** One stay at the OOM level (IncludeNewest, hints ignored), recorded as it ends. */
  | ({ kind: 'rescue'; startMs: number; passes: number; recovered: boolean } & EvictionOutcome)
  | { kind: 'oom'; cause: OomCause }
  | { kind: 'kill'; process: string }
  /** The low-memory killer ended a process, after `stallMs` of this kind of stall in its window (STALL-5). */
  | { kind: 'stall-kill'; process: string; stall: 'some' | 'full'; stallMs: number };
