import type { Clock } from './clock';

/** Adds up the time that any number of occupants spend in some state, stays in progress included. */
export class TimeMeter {
  private occupants = 0;
  private settledNs = 0;
  private sinceNs = 0;

  constructor(private readonly clock: Clock) {}

  get totalNs(): number {
    return this.settledNs + this.occupants * (this.clock.nowNs - this.sinceNs);
  }

  enter(): void {
    this.settle();
    this.occupants++;
  }

  leave(): void {
    this.settle();
    this.occupants--;
  }

  /** Counts a whole stay at once. */
  add(durationNs: number): void {
    this.settledNs += durationNs;
  }

  private settle(): void {
    this.settledNs = this.totalNs;
    this.sinceNs = this.clock.nowNs;
  }
}
