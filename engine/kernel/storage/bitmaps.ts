/** Bitmaps in 32-bit words. A shift uses only the low five bits of its count, so `1 << index` is the index's bit. */

export function setBit(bitmap: Int32Array, index: number): void {
  bitmap[index >> 5] |= 1 << index;
}

export function clearBit(bitmap: Int32Array, index: number): void {
  bitmap[index >> 5] &= ~(1 << index);
}

/** The bit of `index` in the lowest place, and above it the rest of its word. */
export const bitsFrom = (bitmap: Int32Array, index: number): number => (bitmap[index >> 5] >>> index) | 0;

/** The bits from `start` to `end`, which lie within one group of 32. */
export const bitsOf = (start: number, end: number): number => (-1 >>> (32 - (end - start))) << (start & 31);

/** The end of the group of 32 that holds `index`, or `end` if that comes first. */
export const groupEnd = (index: number, end: number): number => Math.min(end, (index | 31) + 1);

export const lowestBit = (bits: number): number => 31 - Math.clz32(bits & -bits);

/** How many bits are set in a row from `place` up. */
export function runAt(bits: number, place: number): number {
  const rest = (bits >>> place) | 0;
  return 32 - Math.clz32(rest & ~((rest + 1) | 0));
}

/** Adds up the bits in pairs, then in fours, then in bytes. */
export function countBits(bits: number): number {
  const pairs = (bits - ((bits >>> 1) & 0x55555555)) | 0;
  const fours = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((fours + (fours >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
