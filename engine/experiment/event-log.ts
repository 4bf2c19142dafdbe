import type { KernelEvent } from '../kernel/base/events';

/** Keeps a bounded share of a trial's events: the first ones, those up to the first OOM, and a few after it. */
export class EventLog {
  omitted = 0;
  private readonly first: KernelEvent[] = [];
  private readonly latest: KernelEvent[] = [];
  private readonly afterOom: KernelEvent[] = [];
  private hasSeenOom = false;

  constructor(private readonly capacity: number) {}

  get events(): KernelEvent[] {
    return [...this.first, ...this.latest, ...this.afterOom];
  }

  add(event: KernelEvent): void {
    const share = Math.floor(this.capacity / 4);
    if (this.hasSeenOom) {
      if (this.first.length + this.latest.length + this.afterOom.length < this.capacity)
        this.afterOom.push(event);
      else this.omitted++;
    } else if (this.first.length < share) {
      this.first.push(event);
    } else if (this.latest.push(event) > this.capacity - 2 * share) {
      this.latest.shift();
      this.omitted++;
    }
    this.hasSeenOom ||= event.kind === 'oom';
  }
}
