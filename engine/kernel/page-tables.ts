import { type AddressSpace, grown, PAGES_PER_TABLE, TABLE_SHIFT } from './address-space';
import type { Kernel } from './kernel';
import type { CowPages } from './vmo';

/** Each 32 entries of a table have one word of each of these bitmaps, side by side. */
export const PRESENT = 0;
export const WRITABLE = 1;
export const ACCESSED = 2;
/** Not hardware: the entry has been touched, or written, so that its frame needs no more bookkeeping. */
export const TOUCHED = 3;
export const WRITTEN = 4;
const BITMAPS = 5;
const GROUPS_PER_TABLE = PAGES_PER_TABLE / 32;
const WORDS_PER_TABLE = BITMAPS * GROUPS_PER_TABLE;

export type RangeChange = 'unmap' | 'unmap-and-harvest' | 'remove-write';

/** Where the bitmap words of a virtual page start. */
export const wordsAt = (table: number, page: number): number =>
  table * WORDS_PER_TABLE + ((page >> 5) & (GROUPS_PER_TABLE - 1)) * BITMAPS;

/** The bits of the pages from `start` to `end`, which lie within one group of 32. */
export const bitsOf = (start: number, end: number): number => (-1 >>> (32 - (end - start))) << (start & 31);

/** The end of the group of 32 that holds `page`, or `end` if that comes first. */
export const groupEnd = (page: number, end: number): number => Math.min(end, (page | 31) + 1);

export const lowestBit = (bits: number): number => 31 - Math.clz32(bits & -bits);

interface Table {
  readonly space: AddressSpace;
  readonly directoryIndex: number;
  /** How many of its groups have an entry. */
  usedGroups: number;
  /** Since page tables were last reclaimed. */
  wasUsed: boolean;
}

/** The last-level page tables of all address spaces. Table 0 stays empty and stands for a missing one. */
export class PageTables {
  bits = new Int32Array(64 * WORDS_PER_TABLE);
  /** The frame of each present entry. */
  frames = new Int32Array(64 * PAGES_PER_TABLE);
  /** Each takes one page of memory. */
  count = 0;
  readonly tables: (Table | undefined)[] = [undefined];
  private readonly spare: number[] = [];

  constructor(private readonly kernel: Kernel) {}

  /** The table for a virtual page, made if need be; 0 if there is no memory for it. */
  tableFor(space: AddressSpace, page: number): number {
    return space.directory[page >> TABLE_SHIFT] || this.create(space, page >> TABLE_SHIFT);
  }

  frameAt(table: number, page: number): number {
    return this.frames[(table << TABLE_SHIFT) + (page & (PAGES_PER_TABLE - 1))];
  }

  isMapped(space: AddressSpace, page: number): boolean {
    const table = space.directory[page >> TABLE_SHIFT] ?? 0;
    return (this.bits[wordsAt(table, page) + PRESENT] & (1 << page)) !== 0;
  }

  /** Adds an entry. One that is already there can only gain write permission. */
  map(table: number, page: number, frame: number, writable: boolean): void {
    const { bits } = this;
    const words = wordsAt(table, page);
    const bit = 1 << page;
    if (writable) bits[words + WRITABLE] |= bit;
    const present = bits[words + PRESENT];
    if (present & bit) return;
    if (present === 0) this.addGroup(table);
    bits[words + PRESENT] = present | bit;
    if (this.kernel.settings.mapSetsAccessed) bits[words + ACCESSED] |= bit; // FLT-2
    this.frames[(table << TABLE_SHIFT) + (page & (PAGES_PER_TABLE - 1))] = frame;
  }

  /** Applies a change wherever these pages of a node are mapped, through its descendants too. */
  changeVmoRange(cow: CowPages, start: number, end: number, change: RangeChange): void {
    const { mappings, children } = cow;
    for (let index = 0; index < mappings.length; index++) {
      const { space, basePage, cowPage, sizePages } = mappings[index];
      const from = Math.max(start - cowPage, 0);
      const to = Math.min(end - cowPage, sizePages);
      if (from < to) this.changeRange(space, basePage + from, basePage + to, change);
    }
    for (let index = 0; index < children.length; index++) {
      const child = children[index];
      let from = Math.max(start - child.parentOffset, 0);
      let to = Math.min(end - child.parentOffset, child.parentLimit);
      // As in Zircon, a child's own pages are spared only at the ends of the range.
      while (from < to && child.pages.get(from) !== 0) from++;
      while (from < to && child.pages.get(to - 1) !== 0) to--;
      if (from < to) this.changeVmoRange(child, from, to, change);
    }
  }

  changeRange(space: AddressSpace, start: number, end: number, change: RangeChange): void {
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
      for (let page = 0; page < PAGES_PER_TABLE; page += 32) this.harvestGroup(table, page, -1);
      if (!freeUnused) continue;
      if (!record.wasUsed) {
        this.kernel.counters.evictedPageTables++;
        this.destroy(table);
      }
      record.wasUsed = false;
    }
  }

  private changeGroup(table: number, page: number, mask: number, change: RangeChange): void {
    const { bits } = this;
    const words = wordsAt(table, page);
    if ((bits[words + PRESENT] & mask) === 0) return;
    bits[words + WRITABLE] &= ~mask;
    bits[words + WRITTEN] &= ~mask;
    if (change === 'remove-write') return;
    if (change === 'unmap-and-harvest') this.harvestGroup(table, page, mask);
    bits[words + ACCESSED] &= ~mask;
    bits[words + TOUCHED] &= ~mask;
    bits[words + PRESENT] &= ~mask;
    if (bits[words + PRESENT] === 0 && --(this.tables[table] as Table).usedGroups === 0) this.destroy(table);
  }

  private harvestGroup(table: number, page: number, mask: number): void {
    const word = wordsAt(table, page) + ACCESSED;
    let accessed = this.bits[word] & mask;
    if (accessed === 0) return;
    this.bits[word] &= ~mask;
    (this.tables[table] as Table).wasUsed = true;
    const { queues } = this.kernel;
    const first = (table << TABLE_SHIFT) + (page & (PAGES_PER_TABLE - 32));
    for (; accessed !== 0; accessed &= accessed - 1)
      queues.markAccessed(this.frames[first + lowestBit(accessed)]);
  }

  private addGroup(table: number): void {
    const record = this.tables[table] as Table;
    record.usedGroups++;
    record.wasUsed = true;
  }

  private create(space: AddressSpace, directoryIndex: number): number {
    if (!this.kernel.memory.allocate()) return 0;
    const table = this.spare.pop() ?? this.tables.length;
    if ((table + 1) * PAGES_PER_TABLE > this.frames.length) {
      this.frames = grown(this.frames, 0);
      this.bits = grown(this.bits, 0);
    }
    this.tables[table] = { space, directoryIndex, usedGroups: 0, wasUsed: true };
    space.directory[directoryIndex] = table;
    this.count++;
    return table;
  }

  private destroy(table: number): void {
    const { space, directoryIndex, usedGroups } = this.tables[table] as Table;
    if (usedGroups > 0) this.bits.fill(0, table * WORDS_PER_TABLE, (table + 1) * WORDS_PER_TABLE);
    space.directory[directoryIndex] = 0;
    this.tables[table] = undefined;
    this.spare.push(table);
    this.count--;
    this.kernel.memory.release();
  }
}
