export const sorted = (values: number[]): Float64Array => new Float64Array(values).sort();

/** Interpolates between ranks, as R and NumPy do by default. */
export function quantile(ascending: ArrayLike<number>, share: number): number {
  const rank = (ascending.length - 1) * share;
  const below = Math.floor(rank);
  return ascending[below] + (rank - below) * (ascending[Math.ceil(rank)] - ascending[below]);
}

/** Ascending values that stand, in equal parts, for `count` observations. */
export interface Sketch {
  count: number;
  values: number[];
}

function countUpTo(ascending: number[], limit: number): number {
  let [low, high] = [0, ascending.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ascending[middle] <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** For each share, the least value with that share of all observations at or below it (the nearest rank). */
export function pooledQuantiles(sketches: Sketch[], shares: number[]): number[] {
  const total = sketches.reduce((sum, { count }) => sum + count, 0);
  const candidates = new Float64Array(sketches.reduce((sum, { values }) => sum + values.length, 0));
  sketches.reduce((offset, { values }) => (candidates.set(values, offset), offset + values.length), 0);
  candidates.sort();
  const shareUpTo = (limit: number): number =>
    sketches.reduce((sum, { count, values }) => sum + (count * countUpTo(values, limit)) / values.length, 0) /
    total;
  return shares.map((share) => {
    let [low, high] = [0, candidates.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (shareUpTo(candidates[middle]) < share - 1e-12) low = middle + 1;
      else high = middle;
    }
    return candidates[low];
  });
}
