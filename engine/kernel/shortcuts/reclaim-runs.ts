import type { Basics } from '../base/basics';
import type { Reclaimer, ReclaimShortcut } from '../reclaim/reclaimer';
import { EVICTED } from '../storage/page-list';
import type { LoanedFrames } from '../vm/loaned-frames';
import { ALWAYS_NEED, DIRTY_QUEUE, isIsolated, type PageQueues, QUEUE_MASK } from '../vm/page-queues';
import type { FreeShortcut } from '../vm/page-store';
import type { PhysicalMemory } from '../vm/physical-memory';
import type { QueueRuns } from './queue-runs';

interface Parts extends Basics<'counters'> {
  readonly memory: PhysicalMemory;
  readonly loans: LoanedFrames;
  readonly queues: PageQueues;
  readonly reclaimer: Reclaimer;
}

/** Isolates, evicts and frees runs of pages, with the outcome that the rules give for one page after another. */
export class ReclaimRuns implements FreeShortcut, ReclaimShortcut {
  constructor(
    private readonly parts: Parts,
    private readonly runs: QueueRuns,
  ) {}

  isolateOldest(into: Int32Array): number {
    return this.runs.isolateOldest(into);
  }

  /** RC-2, for isolated pages without the hint. */
  evict(frame: number, mostPages: number): number {
    const tag = this.parts.queues.tagOf(frame);
    if (!isIsolated(tag & QUEUE_MASK) || tag & ALWAYS_NEED) return 0;
    const count = this.free(frame, mostPages, EVICTED);
    this.parts.counters.evictedPages += count;
    return count;
  }

  /** RC-2, unless a policy has changed it. */
  keepHinted(frame: number, mostPages: number): number {
    const { counters, queues, reclaimer } = this.parts;
    const tag = queues.tagOf(frame);
    const isKept = (tag & ALWAYS_NEED) !== 0 && (tag & QUEUE_MASK) < DIRTY_QUEUE;
    if (!isKept || reclaimer.keepHinted !== reclaimer.makeYoung) return 0;
    const count = this.runs.markAlike(frame, frame + mostPages);
    counters.hintSkips += count;
    return count;
  }

  free(frame: number, mostPages: number, slot: number): number {
    const { loans, memory } = this.parts;
    if (loans.borrowedPages > 0) return 0;
    const count = this.runs.remove(frame, Math.min(mostPages, memory.roomInBandPages), slot);
    memory.releaseMany(count);
    return count;
  }
}
