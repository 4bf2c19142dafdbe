import type { Amount } from './distribution';

const TWO_TO_32 = 2 ** 32;

/** Scrambles 32 bits so that nearby inputs give unrelated outputs. */
export function mix(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x21f0aaad);
  bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
  return bits ^ (bits >>> 15);
}

/**
 * A random stream (the sfc32 generator). The project owns it, and uses only `exp`, `log` and `sqrt`,
 * so that neither a library upgrade nor another JavaScript runtime shifts a result.
 */
export class Random {
  private readonly state = new Int32Array(4);

  /** Equal keys give equal streams; any other key gives an unrelated one. */
  constructor(...key: (string | number)[]) {
    const text = JSON.stringify(key);
    let low = 1;
    let high = 2;
    for (let index = 0; index < text.length; index++) {
      low = mix(low ^ text.charCodeAt(index));
      high = mix(high + low);
    }
    this.restart(low, high);
  }

  restart(low: number, high: number): void {
    this.state[0] = mix(low);
    this.state[1] = mix(high ^ this.state[0]);
    this.state[2] = mix(low + this.state[1]);
    this.state[3] = 1;
    for (let round = 0; round < 4; round++) this.int32();
  }

  int32(): number {
    const { state } = this;
    const b = state[1];
    const c = state[2];
    const result = (state[0] + b + state[3]++) | 0;
    state[0] = b ^ (b >>> 9);
    state[1] = c + (c << 3);
    state[2] = ((c << 21) | (c >>> 11)) + result;
    return result;
  }

  /** The same as `count` calls of `int32`, and faster. */
  fill(into: Int32Array, count: number): void {
    const { state } = this;
    let a = state[0],
      b = state[1],
      c = state[2],
      counter = state[3];
    for (let index = 0; index < count; index++) {
      const result = (into[index] = (((a + b) | 0) + counter) | 0);
      counter = (counter + 1) | 0;
      a = b ^ (b >>> 9);
      b = (c + (c << 3)) | 0;
      c = (((c << 21) | (c >>> 11)) + result) | 0;
    }
    state[0] = a;
    state[1] = b;
    state[2] = c;
    state[3] = counter;
  }

  /** In [0, 1). */
  fraction(): number {
    return (this.int32() >>> 0) / TWO_TO_32;
  }

  /** A whole number from 0 to `count` - 1. */
  below(count: number): number {
    return Math.floor(this.fraction() * count);
  }

  draw(amount: Amount): number {
    if (typeof amount === 'number') return amount;
    switch (amount.kind) {
      case 'uniform':
        return amount.low + this.fraction() * (amount.high - amount.low);
      case 'normal':
        return Math.max(0, amount.mean + amount.sd * this.standardNormal());
      case 'lognormal':
        return amount.median * Math.exp(amount.sigma * this.standardNormal());
      case 'exponential':
        return -amount.mean * Math.log(1 - this.fraction());
      case 'choice':
        return amount.values[this.below(amount.values.length)];
    }
  }

  /** Like `draw`, for counts: both ends of a uniform range are as likely as any other value. */
  drawWhole(amount: Amount): number {
    if (typeof amount === 'number' || amount.kind !== 'uniform') return Math.round(this.draw(amount));
    return Math.round(amount.low) + this.below(Math.round(amount.high) - Math.round(amount.low) + 1);
  }

  /** Marsaglia's polar method. */
  private standardNormal(): number {
    for (;;) {
      const x = 2 * this.fraction() - 1;
      const y = 2 * this.fraction() - 1;
      const square = x * x + y * y;
      if (square > 0 && square < 1) return x * Math.sqrt((-2 * Math.log(square)) / square);
    }
  }
}
