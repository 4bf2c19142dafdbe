import type { Clock } from '../../sim/clock';
import type { KernelSettings, TimeCosts } from '../options/settings';
import type { KernelCounters } from './counters';
import type { KernelEvent, KernelEventDetail } from './events';
import type { Scheduler } from './scheduler';
import type { Stalls } from './stalls';

/** How the kernel reaches what runs on it. */
export interface KernelHooks {
  onEvent: (event: KernelEvent) => void;
  /** A `Level` was signalled to user space (WD-6). */
  onPressureSignal: (level: number) => void;
  /** Ends a job that is flagged kill-on-OOM and returns its name, if there is one (OOM-5). */
  killJob: () => string | undefined;
}

interface AllBasics {
  readonly clock: Clock;
  readonly scheduler: Scheduler;
  readonly stalls: Stalls;
  readonly counters: KernelCounters;
  readonly settings: KernelSettings;
  readonly costs: TimeCosts;
  readonly hooks: KernelHooks;
  record(detail: KernelEventDetail): void;
}

/** Those of the services below every part of the kernel that one part uses. */
export type Basics<Name extends keyof AllBasics> = Pick<AllBasics, Name>;
