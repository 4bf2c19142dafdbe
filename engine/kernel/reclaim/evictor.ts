import { msFromNs } from '../../sim/units';
import type { Basics } from '../base/basics';
import type { EvictionOutcome } from '../base/events';
import type { Call, Thread } from '../base/scheduler';
import { ACTIVE_AGES } from '../vm/page-queues';
import type { PhysicalMemory } from '../vm/physical-memory';
import type { Attempt, Reclaimer } from './reclaimer';
import type { Scanner } from './scanner';

interface Parts extends Basics<'clock' | 'counters' | 'record' | 'scheduler' | 'settings'> {
  readonly memory: PhysicalMemory;
  readonly reclaimer: Reclaimer;
  readonly scanner: Scanner;
}

/** EV-1. */
export const EVICTION_LEVELS = {
  only_oldest: { minAge: 6, followsHint: true },
  include_newest: { minAge: ACTIVE_AGES, followsHint: false },
} as const;
export type EvictionLevel = keyof typeof EVICTION_LEVELS;

const BACKGROUND_ROUND_PAGES = 128;

export const noOutcome = (): EvictionOutcome => ({
  evictedPages: 0,
  evictedHintedPages: 0,
  compressedPages: 0,
  discardedPages: 0,
  hintSkips: 0,
});

/** Reclaims pages until a request's targets are met (EV-4), in the background or for the watchdog. */
export class Evictor {
  readonly isEnabled: boolean;
  private readonly mayCompress: boolean;
  private totalFreedPages = 0;
  private pendingMinPages = 0;
  private pendingTargetPages = 0;
  private isBackgroundBusy = false;
  /** Rounds take turns. The first thread here is in its round, and the others wait. */
  private readonly turns: Thread[] = [];

  constructor(private readonly parts: Parts) {
    const options = parts.settings.bootOptions;
    this.isEnabled =
      options['kernel.page-scanner.enable-eviction'] && options['kernel.page-scanner.start-at-boot'];
    this.mayCompress = options['kernel.compression.at_memory_pressure'];
  }

  /** Queues background work, merged with what is pending (EV-5). */
  request(minPages: number, targetFreePages: number): void {
    if (!this.isEnabled) return;
    this.pendingMinPages += minPages;
    this.pendingTargetPages = Math.max(this.pendingTargetPages, targetFreePages);
    if (this.isBackgroundBusy) return;
    this.isBackgroundBusy = true;
    this.parts.scheduler.spawn(this.runInBackground());
  }

  /**
   * Returns the pages reclaimed meanwhile, by anyone, as Zircon does; `outcome` gains this caller's share.
   * A round ends only when it has freed its pages or no candidate is left, however many it skips.
   */
  *evict(
    level: EvictionLevel,
    minPages: number,
    targetFreePages: number,
    outcome: EvictionOutcome,
    roundPages = Infinity,
  ): Call<number> {
    const { memory, scheduler } = this.parts;
    const freedBefore = this.totalFreedPages;
    let isProductive = this.isEnabled;
    while (isProductive) {
      if (this.turns.push(scheduler.current) > 1) {
        scheduler.block();
        yield;
      }
      const shortfall = Math.max(
        minPages - (this.totalFreedPages - freedBefore),
        targetFreePages - memory.freePages,
      );
      const wantedPages = Math.min(shortfall, roundPages);
      let freed = 0;
      for (let hasCandidates = true; hasCandidates && freed < wantedPages;) {
        freed += this.reclaimForAQuantum(level, wantedPages - freed, outcome);
        hasCandidates = scheduler.isQuantumSpent;
        if (scheduler.pause()) yield;
      }
      this.totalFreedPages += freed;
      isProductive = freed > 0;
      this.turns.shift();
      if (this.turns.length > 0) scheduler.wake(this.turns[0]);
    }
    return this.totalFreedPages - freedBefore;
  }

  private reclaimForAQuantum(level: EvictionLevel, wantedPages: number, outcome: EvictionOutcome): number {
    const { counters, reclaimer, scanner, scheduler } = this.parts;
    const { minAge, followsHint } = EVICTION_LEVELS[level];
    const attempt: Attempt = { by: 'evictor', followsHint, mayCompress: this.mayCompress };
    let freed = 0;
    while (freed < wantedPages && !scheduler.isQuantumSpent) {
      if (!reclaimer.findCandidate(minAge)) {
        if (scanner.ageIfDue()) continue; // EV-3
        break;
      }
      // Counted around this call alone, because `lru-action`'s pages are not the caller's (AGE-7).
      const { evictedPages, evictedHintedPages, discardedPages, hintSkips } = counters;
      const pages = reclaimer.reclaimIsolated(wantedPages - freed, attempt);
      const evicted = counters.evictedPages - evictedPages;
      const discarded = counters.discardedPages - discardedPages;
      outcome.evictedPages += evicted;
      outcome.discardedPages += discarded;
      outcome.compressedPages += pages - evicted - discarded;
      outcome.evictedHintedPages += counters.evictedHintedPages - evictedHintedPages;
      outcome.hintSkips += counters.hintSkips - hintSkips;
      if (!followsHint) counters.evictedPagesAtOom += evicted;
      freed += pages;
    }
    return freed;
  }

  private *runInBackground(): Call<void> {
    const { parts, pendingMinPages: minPages, pendingTargetPages: targetFreePages } = this;
    const startMs = msFromNs(parts.clock.nowNs);
    const hasWork = minPages > 0 || parts.memory.freePages < targetFreePages;
    const outcome = noOutcome();
    const freed = yield* this.evict(
      'only_oldest',
      minPages,
      targetFreePages,
      outcome,
      BACKGROUND_ROUND_PAGES,
    );
    // Zircon resets the pending request here, which drops any that came in while this one ran.
    this.pendingMinPages = Math.max(0, minPages - freed);
    this.pendingTargetPages = 0;
    this.isBackgroundBusy = false;
    if (hasWork) parts.record({ kind: 'eviction', startMs, minPages, targetFreePages, ...outcome });
  }
}
