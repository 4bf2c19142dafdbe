import type { Random } from './random';

/** Ranks below twice this have exact weights; later ones share a weight with their nearest 0.4%. */
const BUCKETS_PER_OCTAVE = 256;
const THRESHOLD_BITS = 18;
const MOST_CACHED_TABLES = 256;
const NUMBERS = new Int32Array(256);

/**
 * Draws ranks from 0 with probability proportional to 1 / (rank + 1)^exponent, by Walker's alias method
 * over buckets of ranks. The table stays small enough for the processor's cache at any size.
 */
export class Zipf {
  private static readonly cache = new Map<string, Zipf>();

  /** For each cell: the threshold, its own bucket and its alias. */
  private readonly cells: Int32Array;
  private readonly cellMask: number;

  /** A table serves every count up to the next power of two, so that many VMOs share a few tables. */
  static for(count: number, exponent: number): Zipf {
    const bits = 32 - Math.clz32(count - 1);
    const key = `${bits} ${exponent}`;
    if (Zipf.cache.size > MOST_CACHED_TABLES) Zipf.cache.clear();
    const table = Zipf.cache.get(key) ?? new Zipf(2 ** bits, exponent);
    Zipf.cache.set(key, table);
    return table;
  }

  private constructor(ranks: number, exponent: number) {
    const firstRanks: number[] = [];
    const weights: number[] = [];
    for (let rank = 0; rank < ranks; rank += bucketWidth(rank)) {
      firstRanks.push(rank);
      weights.push(bucketWidth(rank) * Math.exp(-exponent * Math.log(rank + (bucketWidth(rank) + 1) / 2)));
    }
    const cellCount = 2 ** (32 - Math.clz32(weights.length - 1));
    const total = weights.reduce((sum, weight) => sum + weight);
    const shares = Array.from({ length: cellCount }, (_, cell) => ((weights[cell] ?? 0) * cellCount) / total);
    const short: number[] = [];
    const full: number[] = [];
    shares.forEach((share, cell) => (share < 1 ? short : full).push(cell));

    this.cellMask = cellCount - 1;
    this.cells = new Int32Array(3 * cellCount);
    const fill = (cell: number, alias: number): void =>
      this.cells.set(
        [Math.round(shares[cell] * 2 ** THRESHOLD_BITS), firstRanks[cell] ?? 0, firstRanks[alias] ?? 0],
        3 * cell,
      );
    while (short.length > 0 && full.length > 0) {
      const cell = short.pop() as number;
      const donor = full.pop() as number;
      fill(cell, donor);
      shares[donor] -= 1 - shares[cell];
      (shares[donor] < 1 ? short : full).push(donor);
    }
    for (const cell of [...short, ...full]) fill(cell, cell);
  }

  draw(random: Random, count: number): number {
    for (;;) {
      const rank = this.rankOf(random.int32(), random.int32());
      if (rank < count) return rank;
    }
  }

  /** Fills the start of `into` with what `draws` calls of `draw` would give, each plus `offset`. */
  fill(random: Random, count: number, offset: number, into: Int32Array, draws: number): void {
    for (let filled = 0; filled < draws;) {
      const numbers = Math.min(2 * (draws - filled), NUMBERS.length);
      random.fill(NUMBERS, numbers);
      for (let index = 0; index < numbers; index += 2) {
        const rank = this.rankOf(NUMBERS[index], NUMBERS[index + 1]);
        into[filled] = offset + rank;
        filled += (rank - count) >>> 31;
      }
    }
  }

  private rankOf(bits: number, moreBits: number): number {
    const { cells } = this;
    const cell = 3 * (bits & this.cellMask);
    // Arithmetic in place of a branch, which the processor could not predict.
    const first = cells[cell + 2 + (((bits >>> (32 - THRESHOLD_BITS)) - cells[cell]) >> 31)];
    return first + (moreBits & (bucketWidth(first) - 1));
  }
}

function bucketWidth(rank: number): number {
  return 1 << (Math.clz32(BUCKETS_PER_OCTAVE) - Math.clz32(rank | BUCKETS_PER_OCTAVE));
}
