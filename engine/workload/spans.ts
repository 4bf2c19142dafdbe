const MOST_KEPT = 1 << 16;

/** The times that the `measure` steps of one label took. */
export class Spans {
  started = 0;
  finished = 0;
  totalNs = 0;
  /** Every span, or every second, fourth, ... one if there are very many. */
  keptNs: number[] = [];
  private stride = 1;

  finish(durationNs: number): void {
    this.totalNs += durationNs;
    if (this.finished++ % this.stride === 0) this.keptNs.push(durationNs);
    if (this.keptNs.length < MOST_KEPT) return;
    this.keptNs = this.keptNs.filter((_, index) => index % 2 === 0);
    this.stride *= 2;
  }
}
