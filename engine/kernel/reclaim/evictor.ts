import { msFromNs } from '../../sim/units';
import type { Basics } from '../base/basics';
import type { EvictionOutcome } from '../base/events';
import type { Call, Thread } from '../base/scheduler';
import { ACTIVE_AGES, type PageQueues } from '../vm/page-queues';
import type { PhysicalMemory } from '../vm/physical-memory';
import type { Attempt, Reclaimer } from './reclaimer';
import type { Scanner } from './scanner';

interface Parts extends Basics<'clock' | 'counters' | 'record' | 'scheduler' | 'settings'> {
  readonly memory: PhysicalMemory;
  readonly queues: PageQueues;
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

interface Round {
  readonly level: EvictionLevel;
  readonly wantedPages: number;
  freedPages: number;
  isOver: boolean;
  readonly outcome: EvictionOutcome;
}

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
    this.parts.scheduler.spawnInKernel(this.runInBackground());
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
    let freedBefore: number | undefined;
    let isProductive = this.isEnabled;
    while (isProductive) {
      if (this.turns.push(scheduler.current) > 1) {
        scheduler.block();
        yield;
      }
      // Noted only now, so the round that this request waited for is not counted as its own.
      freedBefore ??= this.totalFreedPages;
      const shortfall = Math.max(
        minPages - (this.totalFreedPages - freedBefore),
        targetFreePages - memory.freePages,
      );
      const wantedPages = Math.min(shortfall, roundPages);
      const round: Round = { level, wantedPages, freedPages: 0, isOver: wantedPages <= 0, outcome };
      while (!round.isOver) if (scheduler.pause(this.work(round))) yield;
      this.totalFreedPages += round.freedPages;
      isProductive = round.freedPages > 0;
      this.turns.shift();
      if (this.turns.length > 0) scheduler.wake(this.turns[0]);
    }
    return this.totalFreedPages - (freedBefore ?? this.totalFreedPages);
  }

  /** Works on a round until it is over, the quantum is spent or aging comes first. Returns when to go on. */
  private work(round: Round): number {
    const { queues, reclaimer, scanner, scheduler } = this.parts;
    while (!round.isOver && !scheduler.isQuantumSpent) {
      if (!reclaimer.hasCandidate) {
        // EV-3. Aging goes on beside the evictor, which waits for it only if no generation is older than age 2.
        if (scanner.isAgingAboutToStart) break;
        const resumeNs = scanner.agingResumesAtNs;
        if (resumeNs !== undefined && queues.oldestAge <= ACTIVE_AGES) return resumeNs;
        round.isOver = !reclaimer.findCandidate(EVICTION_LEVELS[round.level].minAge);
      }
      if (!round.isOver) this.reclaimIsolated(round);
    }
    return 0;
  }

  private reclaimIsolated(round: Round): void {
    const { counters, reclaimer } = this.parts;
    const { outcome } = round;
    const { followsHint } = EVICTION_LEVELS[round.level];
    const attempt: Attempt = { by: 'evictor', followsHint, mayCompress: this.mayCompress };
    // Counted around this call alone, because `lru-action`'s pages are not the caller's (AGE-7).
    const { evictedPages, evictedHintedPages, compressedPages, zeroPagesFreed, discardedPages, hintSkips } =
      counters;
    round.freedPages += reclaimer.reclaimIsolated(round.wantedPages - round.freedPages, attempt);
    round.isOver = round.freedPages >= round.wantedPages;
    const evicted = counters.evictedPages - evictedPages;
    outcome.evictedPages += evicted;
    outcome.discardedPages += counters.discardedPages - discardedPages;
    outcome.compressedPages +=
      counters.compressedPages - compressedPages + counters.zeroPagesFreed - zeroPagesFreed;
    outcome.evictedHintedPages += counters.evictedHintedPages - evictedHintedPages;
    outcome.hintSkips += counters.hintSkips - hintSkips;
    if (!followsHint) counters.evictedPagesAtOom += evicted;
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
