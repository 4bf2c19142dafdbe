import { type Mapping, TABLE_SHIFT } from './address-space';
import type { Kernel } from './kernel';
import { ISOLATE_QUEUE } from './page-queues';
import { TOUCHED, wordsAt } from './page-table-layout';

/**
 * Not part of the model, and without effect on it. Scattered faults and evictions miss the host's cache at every
 * step, and wait for each miss in turn. Reading the same words beforehand, in a tight loop, overlaps the misses.
 */
export class CacheWarmer {
  /** Kept so that the compiler keeps the reads. */
  checksum = 0;
  private readonly places = new Int32Array(128);
  private warmIsolatedBlock = 0;
  private warmAgedBlock = 0;

  constructor(private readonly kernel: Kernel) {}

  /** The page-table entries of these pages, and the slots of those that will fault. */
  beforeTouches(mapping: Mapping, pages: Int32Array, count: number): void {
    const { places } = this;
    const { bits } = this.kernel.pageTables;
    const { directory } = mapping.space;
    const most = Math.min(count, places.length);
    for (let index = 0; index < most; index++)
      places[index] = wordsAt(directory[pages[index] >> TABLE_SHIFT], pages[index]) + TOUCHED;
    this.read(bits, places, most);
    let faults = 0;
    for (let index = 0; index < most; index++) {
      const page = pages[index];
      const isNew = (~bits[places[index]] >>> page) & 1;
      places[faults] = page;
      faults += isNew;
    }
    const list = mapping.vmo.cow.pages;
    const toCow = mapping.cowPage - mapping.basePage;
    for (let index = 0; index < faults; index++) places[index] = list.indexOf(places[index] + toCow);
    this.beforeFrames(places, faults);
  }

  beforeFrames(frames: Int32Array, count: number): void {
    this.read(this.kernel.slots.words, frames, count);
  }

  /** The next frames of the oldest generation. */
  beforeIsolating(list: number): void {
    const { lists } = this.kernel.queues;
    const block = lists.firstBlock(list);
    if (block === this.warmAgedBlock) return;
    this.warmAgedBlock = block;
    const frames = lists.entriesOf(block);
    this.beforeFrames(frames, frames.length);
  }

  /** The windows of the next candidates, and their entries in one mapping. */
  beforeCandidate(): void {
    const { pageTables, queues, slots, vmos } = this.kernel;
    const block = queues.lists.firstBlock(ISOLATE_QUEUE);
    if (block === this.warmIsolatedBlock) return;
    this.warmIsolatedBlock = block;
    const { places } = this;
    const frames = queues.lists.entriesOf(block);
    for (let index = 0; index < frames.length; index++) {
      places[2 * index] = frames[index] & -16;
      places[2 * index + 1] = frames[index] | 15;
    }
    this.beforeFrames(places, 2 * frames.length);
    let count = 0;
    for (let index = 0; index < frames.length; index++) {
      const cow = vmos.nodes[slots.ownerOf(frames[index])];
      if (!cow || cow.mappings.length === 0) continue;
      const { basePage, cowPage, sizePages, space } = cow.mappings[0];
      const offset = slots.pageOf(frames[index]) - cowPage;
      if (offset < 0 || offset >= sizePages) continue;
      places[count++] = wordsAt(space.directory[(basePage + offset) >> TABLE_SHIFT], basePage + offset);
    }
    this.read(pageTables.bits, places, count);
  }

  private read(array: Int32Array, places: Int32Array, count: number): void {
    let sum = 0;
    for (let index = 0; index < count; index++) sum ^= array[places[index]];
    this.checksum = sum & 1;
  }
}
