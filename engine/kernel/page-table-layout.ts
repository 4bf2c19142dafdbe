/** Where a page-table entry's bits are kept. */
import { PAGES_PER_TABLE, TABLE_SHIFT } from './address-space';

/** Each 32 entries of a table have one word of each of these bitmaps, side by side. */
export const PRESENT = 0;
export const WRITABLE = 1;
export const ACCESSED = 2;
/** Not hardware: the entry has been touched, or written, so that its frame needs no more bookkeeping. */
export const TOUCHED = 3;
export const WRITTEN = 4;
/** The entry's frame is listed apart. Most are not: theirs is the group's first frame plus their place. */
export const IS_LISTED = 5;
/** No bitmap, but a frame. */
export const FIRST_FRAME = 6;
export const WORDS_PER_GROUP = 8;
export const GROUPS_PER_TABLE = PAGES_PER_TABLE / 32;
export const WORDS_PER_TABLE = WORDS_PER_GROUP * GROUPS_PER_TABLE;

/** Where the bitmap words of a virtual page start. Add a word's place with `|`, which needs no overflow check. */
export const wordsAt = (table: number, page: number): number =>
  Math.imul(table, WORDS_PER_TABLE) | (((page >> 5) & (GROUPS_PER_TABLE - 1)) * WORDS_PER_GROUP);

export const groupBit = (page: number): number => 1 << ((page >> 5) & (GROUPS_PER_TABLE - 1));

export const entryAt = (table: number, page: number): number =>
  (table << TABLE_SHIFT) + (page & (PAGES_PER_TABLE - 1));
