import type { ReclaimWatcher } from '../reclaim/reclaimer';
import type { PageQueues } from '../vm/page-queues';
import type { PhysicalMemory } from '../vm/physical-memory';

interface Parts {
  readonly memory: PhysicalMemory;
  readonly queues: PageQueues;
}

/** A page that is kept turns young, so it is tried again only if DONT_NEED or a policy puts it back. */
const MOST_TRIES_PER_PAGE = 4;

/** Fails a trial whose evictor tries the same pages over and over, where it would otherwise never end. */
export class ProgressCheck implements ReclaimWatcher {
  private fruitlessTries = 0;
  private generation = 0;

  constructor(private readonly parts: Parts) {}

  onTried(freedPages: number): void {
    const { memory, queues } = this.parts;
    if (freedPages > 0 || queues.generation !== this.generation) this.fruitlessTries = 0;
    this.generation = queues.generation;
    if (++this.fruitlessTries <= MOST_TRIES_PER_PAGE * memory.totalPages) return;
    throw new Error(
      `Broken invariant: the evictor tried ${this.fruitlessTries} candidates in a row, with no page freed and no aging`,
    );
  }

  onNoCandidate(): void {
    this.fruitlessTries = 0;
  }
}
