/** Where a page-table entry's bits are kept. */

export const TABLE_SHIFT = 9;
export const PAGES_PER_TABLE = 1 << TABLE_SHIFT;

/** A group is 32 neighbouring entries. It has one word for each of the following, most with a bit for each entry. */
export const PRESENT = 0;
export const WRITABLE = 1;
export const ACCESSED = 2;
/** The lab's own bits: the page was read, or written, since it was mapped, so `noteTouch` has seen it already. */
export const TOUCHED = 3;
export const WRITTEN = 4;
/** Most entries' frames are FIRST_FRAME plus their place in the group. This bit marks one that is stored by itself. */
export const IS_LISTED = 5;
/** This word is a number: the frame that the group's first entry has, or would have. */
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
