import { readAhead } from '../sim/arrays';
import { TABLE_SHIFT } from './address-space';
import { BLOCK_ENTRIES } from './frame-lists';
import type { Kernel } from './kernel';
import { ISOLATE_QUEUE } from './page-queues';
import { wordsAt } from './page-table-layout';

/**
 * Not part of the model, and without effect on it. Scattered evictions miss the host's cache at every step, and
 * wait for each miss in turn. Reading the same words beforehand, in a tight loop, overlaps the misses.
 */
export class CacheWarmer {
  private readonly places = new Int32Array(BLOCK_ENTRIES);
  private warmBlock = 0;

  constructor(private readonly kernel: Kernel) {}

  /** The words of the next candidates, and their entries if they share the first one's mapping. */
  beforeCandidate(): void {
    const block = this.kernel.queues.lists.nextOf(ISOLATE_QUEUE);
    if (block === this.warmBlock || block === ISOLATE_QUEUE) return;
    this.warmBlock = block;
    this.warm(block);
  }

  private warm(block: number): void {
    const { pageTables, queues, slots, vmos } = this.kernel;
    const { places } = this;
    const { entries } = queues.lists;
    const start = queues.lists.startOf(block);
    const end = queues.lists.endOf(block);
    const areNeighbours = Math.abs(entries[end - 1] - entries[start]) <= BLOCK_ENTRIES;
    if (areNeighbours) return;
    readAhead(slots.words, entries, start, end);
    const mapping = vmos.nodes[slots.ownerOf(entries[start])]?.mappings.at(0);
    if (!mapping) return;
    const { basePage, cowPage, sizePages } = mapping;
    const { directory } = mapping.space;
    let count = 0;
    for (let index = start; index < end; index++) {
      const frame = entries[index];
      const offset = slots.pageOf(frame) - cowPage;
      if (offset >= 0 && offset < sizePages)
        places[count++] = wordsAt(directory[(basePage + offset) >> TABLE_SHIFT], basePage + offset);
    }
    readAhead(pageTables.bits, places, 0, count);
  }
}
