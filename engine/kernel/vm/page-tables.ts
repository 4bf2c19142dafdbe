import { grown } from '../../sim/arrays';
import type { Basics } from '../base/basics';
import { bitsOf, countBits, groupEnd, lowestBit } from '../storage/bitmaps';
import { EMPTY } from '../storage/page-list';
import {
  ACCESSED,
  entryAt,
  FIRST_FRAME,
  groupBit,
  GROUPS_PER_TABLE,
  IS_LISTED,
  PAGES_PER_TABLE,
  PRESENT,
  TABLE_SHIFT,
  TOUCHED,
  WORDS_PER_GROUP,
  WORDS_PER_TABLE,
  wordsAt,
  WRITABLE,
  WRITTEN,
} from '../storage/page-table-layout';
import type { PageDirectory } from './page-directory';
import type { PageQueues } from './page-queues';
import type { PhysicalMemory } from './physical-memory';
import type { CowPages } from './vmo';

interface Parts extends Basics<'counters' | 'settings'> {
  readonly memory: PhysicalMemory;
  readonly queues: PageQueues;
}

/** A table's flag: it was used since page tables were last reclaimed. */
const WAS_USED = 1 << GROUPS_PER_TABLE;
const HARVEST_BATCH = 128;
/** A group with fewer pairs of neighbours accessed is quicker to mark one by one. */
const LEAST_NEIGHBOURS_FOR_RUNS = 8;

export type RangeChange = 'unmap' | 'unmap-and-harvest' | 'remove-write';

export interface MarkShortcut {
  /** Marks the first `count` frames accessed. */
  markAll(frames: Int32Array, count: number): void;
  /** The same for each bit of `places`, counted from `firstFrame`. */
  markRuns(firstFrame: number, places: number): void;
}

interface Table {
  readonly space: PageDirectory;
  readonly directoryIndex: number;
}

/** The last-level page tables of all address spaces. Table 0 stays empty and stands for a missing one. */
export class PageTables {
  /** A hook for policies: pages whose accessed bits mark nothing. */
  harvestPassesOver: ((frame: number) => boolean) | undefined = undefined;
  markShortcut: MarkShortcut | undefined = undefined;
  bits = new Int32Array(WORDS_PER_TABLE);
  private listedFrames = new Int32Array(0);
  /** For each table, a bit for each group that has an entry, and WAS_USED. */
  private uses = new Int32Array(1);
  /** Each takes one page of memory. */
  count = 0;
  readonly tables: (Table | undefined)[] = [undefined];
  private readonly spare: number[] = [];
  private readonly accessedFrames = new Int32Array(HARVEST_BATCH + PAGES_PER_TABLE);
  private accessedCount = 0;

  constructor(private readonly parts: Parts) {}

  /** The table for a virtual page, made if need be; 0 if there is no memory for it. */
  tableFor(space: PageDirectory, page: number): number {
    return space.directory[page >> TABLE_SHIFT] || this.create(space, page >> TABLE_SHIFT);
  }

  frameAt(table: number, page: number): number {
    const words = wordsAt(table, page);
    if (this.bits[words | IS_LISTED] & (1 << page)) return this.listedFrames[entryAt(table, page)];
    return this.bits[words | FIRST_FRAME] + (page & 31);
  }

  isMapped(space: PageDirectory, page: number): boolean {
    const table = space.directory[page >> TABLE_SHIFT] ?? 0;
    return (this.bits[wordsAt(table, page) | PRESENT] & (1 << page)) !== 0;
  }

  /** Adds entries for consecutive frames within one group. An existing entry can only gain write permission. */
  map(table: number, page: number, frame: number, count: number, writable: boolean): void {
    const { bits } = this;
    const words = wordsAt(table, page);
    const mask = bitsOf(page, page + count);
    const firstFrame = frame - (page & 31);
    const present = bits[words | PRESENT];
    if (present === 0) {
      this.uses[table] |= groupBit(page) | WAS_USED;
      bits[words | FIRST_FRAME] = firstFrame;
    }
    bits[words | PRESENT] = present | mask;
    if (writable) bits[words | WRITABLE] |= mask;
    if (this.parts.settings.mapSetsAccessed) bits[words | ACCESSED] |= mask & ~present; // FLT-2
    if (firstFrame !== bits[words | FIRST_FRAME]) this.listFrames(table, page, mask & ~present, firstFrame);
  }

  /** Records a touch of entries within one group. */
  markTouched(table: number, page: number, count: number, isWrite: boolean): void {
    const { bits } = this;
    const words = wordsAt(table, page);
    const mask = bitsOf(page, page + count);
    bits[words | ACCESSED] |= mask;
    bits[words | TOUCHED] |= mask;
    if (isWrite) bits[words | WRITTEN] |= mask;
  }

  /** Follows a page of a node to its new frame. The simulated system sees no change. */
  repoint(cow: CowPages, page: number, frame: number): void {
    for (const { space, basePage, cowPage, sizePages } of cow.mappings) {
      const virtualPage = basePage + page - cowPage;
      if (page < cowPage || page >= cowPage + sizePages || !this.isMapped(space, virtualPage)) continue;
      this.listFrame(space.directory[virtualPage >> TABLE_SHIFT], virtualPage, frame);
    }
    for (const child of cow.children) {
      const childPage = page - child.parentOffset;
      const seesIt = childPage >= 0 && childPage < child.parentLimit && child.pages.get(childPage) === EMPTY;
      if (seesIt) this.repoint(child, childPage, frame);
    }
  }

  /** Applies a change wherever these pages of a node are mapped, through its descendants too. */
  changeVmoRange(cow: CowPages, start: number, end: number, change: RangeChange): void {
    this.changeOwnersRange(cow, start, end, change);
    this.changeClonesRange(cow, start, end, change);
  }

  /** Only in the mappings of the VMO that owns the pages, and of its slices (RC-2). */
  changeOwnersRange(cow: CowPages, start: number, end: number, change: RangeChange): void {
    if (!cow.isMappedThroughClones) this.changeMappings(cow, start, end, change);
  }

  /** In all the others. */
  changeClonesRange(cow: CowPages, start: number, end: number, change: RangeChange): void {
    const { children } = cow;
    if (cow.isMappedThroughClones) this.changeMappings(cow, start, end, change);
    for (let index = 0; index < children.length; index++) {
      const child = children[index];
      let from = Math.max(start - child.parentOffset, 0);
      let to = Math.min(end - child.parentOffset, child.parentLimit);
      // As in Zircon, a child's own pages are spared only at the ends of the range.
      while (from < to && child.pages.get(from) !== EMPTY) from++;
      while (from < to && child.pages.get(to - 1) !== EMPTY) to--;
      if (from < to) this.changeVmoRange(child, from, to, change);
    }
  }

  changeRange(space: PageDirectory, start: number, end: number, change: RangeChange): void {
    for (let page = start; page < end;) {
      const table = space.directory[page >> TABLE_SHIFT];
      const stop = table === 0 ? (page | (PAGES_PER_TABLE - 1)) + 1 : groupEnd(page, end);
      if (table !== 0) this.changeGroup(table, page, bitsOf(page, stop), change);
      page = stop;
    }
  }

  /** Marks the pages behind accessed entries and clears the bits (SCAN-1); may free unused tables (SCAN-3). */
  harvest(freeUnused: boolean): void {
    for (let table = 1; table < this.tables.length; table++) {
      const record = this.tables[table];
      if (!record || record.space.highPriorityMappings > 0) continue; // RC-7
      this.collectTable(table);
      const isUnused = freeUnused && (this.uses[table] & WAS_USED) === 0;
      if (isUnused || this.accessedCount >= HARVEST_BATCH) this.markCollected();
      if (!freeUnused) continue;
      if (isUnused) {
        this.parts.counters.evictedPageTables++;
        this.destroy(table);
      }
      this.uses[table] &= ~WAS_USED;
    }
    this.markCollected();
  }

  private changeMappings({ mappings }: CowPages, start: number, end: number, change: RangeChange): void {
    for (let index = 0; index < mappings.length; index++) {
      const { space, basePage, cowPage, sizePages } = mappings[index];
      const from = Math.max(start - cowPage, 0);
      const to = Math.min(end - cowPage, sizePages);
      if (from < to) this.changeRange(space, basePage + from, basePage + to, change);
    }
  }

  private changeGroup(table: number, page: number, mask: number, change: RangeChange): void {
    const { bits } = this;
    const words = wordsAt(table, page);
    if ((bits[words | PRESENT] & mask) === 0) return;
    bits[words | WRITABLE] &= ~mask;
    bits[words | WRITTEN] &= ~mask;
    if (change === 'remove-write') return;
    // RC-8: x64 does not test the bit here, so every present entry counts as accessed.
    if (this.parts.settings.arch === 'x64') bits[words | ACCESSED] |= bits[words | PRESENT] & mask;
    if (change === 'unmap-and-harvest' && bits[words | ACCESSED] & mask) {
      this.uses[table] |= WAS_USED;
      this.collectAccessed(table, page, mask);
      this.markCollected();
    }
    bits[words | ACCESSED] &= ~mask;
    bits[words | TOUCHED] &= ~mask;
    bits[words | IS_LISTED] &= ~mask;
    bits[words | PRESENT] &= ~mask;
    if (bits[words | PRESENT] === 0 && ((this.uses[table] &= ~groupBit(page)) & ~WAS_USED) === 0)
      this.destroy(table);
  }

  private collectTable(table: number): void {
    const { bits } = this;
    const first = wordsAt(table, 0);
    // Finding the groups first, without branches, spares the processor a guess at each.
    let groups = 0;
    for (let group = 0; group < GROUPS_PER_TABLE; group++) {
      groups |= Number(bits[first | (group * WORDS_PER_GROUP) | ACCESSED] !== 0) << group;
    }
    if (groups !== 0) this.uses[table] |= WAS_USED;
    for (; groups !== 0; groups &= groups - 1) this.collectAccessed(table, lowestBit(groups) << 5, -1);
  }

  /** At least one entry of the mask must be accessed. */
  private collectAccessed(table: number, page: number, mask: number): void {
    const { accessedFrames, bits } = this;
    const words = wordsAt(table, page);
    let accessed = bits[words | ACCESSED] & mask;
    bits[words | ACCESSED] &= ~mask;
    const listed = bits[words | IS_LISTED];
    const firstFrame = bits[words | FIRST_FRAME];
    if (
      listed === 0 &&
      countBits(accessed & (accessed << 1)) >= LEAST_NEIGHBOURS_FOR_RUNS &&
      this.markShortcut &&
      !this.harvestPassesOver
    ) {
      this.markCollected();
      return this.markShortcut.markRuns(firstFrame, accessed);
    }
    let count = this.accessedCount;
    do {
      const place = lowestBit(accessed);
      accessedFrames[count++] =
        (listed >> place) & 1 ? this.frameAt(table, (page & -32) + place) : firstFrame + place;
      accessed &= accessed - 1;
    } while (accessed !== 0);
    this.accessedCount = count;
  }

  private markCollected(): void {
    const { accessedCount, accessedFrames, harvestPassesOver } = this;
    if (accessedCount === 0) return;
    this.accessedCount = 0;
    if (this.markShortcut && !harvestPassesOver)
      return this.markShortcut.markAll(accessedFrames, accessedCount);
    for (const frame of accessedFrames.subarray(0, accessedCount))
      if (!harvestPassesOver?.(frame)) this.parts.queues.markAccessed(frame);
  }

  private listFrames(table: number, page: number, mask: number, firstFrame: number): void {
    for (let left = mask; left !== 0; left &= left - 1)
      this.listFrame(table, (page & -32) + lowestBit(left), firstFrame + lowestBit(left));
  }

  private listFrame(table: number, page: number, frame: number): void {
    this.bits[wordsAt(table, page) | IS_LISTED] |= 1 << page;
    const entry = entryAt(table, page);
    if (entry >= this.listedFrames.length) this.listedFrames = grown(this.listedFrames, entry + 1);
    this.listedFrames[entry] = frame;
  }

  private create(space: PageDirectory, directoryIndex: number): number {
    if (!this.parts.memory.allocate()) return 0;
    const table = this.spare.pop() ?? this.tables.length;
    if (table === this.uses.length) {
      this.uses = grown(this.uses);
      this.bits = grown(this.bits);
    }
    this.tables[table] = { space, directoryIndex };
    this.uses[table] = WAS_USED;
    space.directory[directoryIndex] = table;
    this.count++;
    return table;
  }

  private destroy(table: number): void {
    const { space, directoryIndex } = this.tables[table] as Table;
    if (this.uses[table] & ~WAS_USED)
      this.bits.fill(0, table * WORDS_PER_TABLE, (table + 1) * WORDS_PER_TABLE);
    space.directory[directoryIndex] = 0;
    this.tables[table] = undefined;
    this.spare.push(table);
    this.count--;
    this.parts.memory.release();
  }
}
