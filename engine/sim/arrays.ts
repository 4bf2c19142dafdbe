/** A copy of at least twice the length, and at least `length`. */
export function grown(array: Int32Array, length = 0): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(Math.max(length, 2 * array.length));
  larger.set(array);
  return larger;
}

/** Written so that the compiler keeps the reads below. */
const READ_SUM = new Int32Array(1);

/** Brings `array[places[start]]` and so on into the host's cache. In so tight a loop, the misses overlap. */
export function readAhead(array: Int32Array, places: Int32Array, start: number, end: number): void {
  let sum = 0;
  for (let index = start; index < end; index++) sum ^= array[places[index]];
  READ_SUM[0] = sum;
}
