import { readAhead } from '../../sim/arrays';
import { BLOCK_ENTRIES } from '../storage/frame-lists';
import { TABLE_SHIFT, wordsAt } from '../storage/page-table-layout';
import type { Slots } from '../storage/slots';
import { ISOLATE_QUEUE, type PageQueues } from '../vm/page-queues';
import type { PageTables } from '../vm/page-tables';
import type { VmoTree } from '../vm/vmo-tree';

interface Parts {
  readonly slots: Slots;
  readonly queues: PageQueues;
  readonly pageTables: PageTables;
  readonly vmos: VmoTree;
}

/**
 * Not part of the model, and without effect on it. Scattered evictions miss the host's cache at every step, and
 * wait for each miss in turn. Reading the same words beforehand, in a tight loop, overlaps the misses.
 */
export class CacheWarmer {
  private readonly places = new Int32Array(BLOCK_ENTRIES);
  private warmBlock = 0;

  constructor(private readonly parts: Parts) {}

  /** Reads the slots of the next block of candidates, and their page-table entries in the first one's mapping. */
  beforeCandidate(): void {
    const block = this.parts.queues.lists.nextOf(ISOLATE_QUEUE);
    if (block === this.warmBlock || block === ISOLATE_QUEUE) return;
    this.warmBlock = block;
    this.warm(block);
  }

  private warm(block: number): void {
    const { pageTables, queues, slots, vmos } = this.parts;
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
