/**
 * Keeps one large array from a finished trial for the next on this thread. A new one costs the host a page fault or
 * two for every 4 KiB that is used, and brings on a full garbage collection sooner.
 */
export class SpareArray {
  private spare: Int32Array | undefined = undefined;

  /** An array of zeros, of at least this length. One that the last trial had to grow may well be needed whole. */
  take(length: number): Int32Array {
    const { spare } = this;
    this.spare = undefined;
    return spare && spare.length >= length ? spare : new Int32Array(length);
  }

  /** The array must be zero from `usedLength` on, and its owner must never use it again. */
  keep(array: Int32Array, usedLength: number): void {
    this.spare = array.fill(0, 0, usedLength);
  }
}
