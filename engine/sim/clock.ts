/** A callback that can be set for one moment of virtual time, again and again. */
export class Timer {
  atNs = 0;
  order = 0;
  /** Place in the clock's heap, or -1. */
  slot = -1;

  constructor(readonly fire: () => void) {}

  get isSet(): boolean {
    return this.slot >= 0;
  }
}

const isBefore = (a: Timer, b: Timer): boolean => a.atNs < b.atNs || (a.atNs === b.atNs && a.order < b.order);

/** Integer virtual time. Timers of one moment fire in the order in which they were set. */
export class Clock {
  nowNs = 0;
  /** When the next timer is due. Running code may move `nowNs` to any earlier time by itself. */
  nextNs = Infinity;
  private readonly heap: Timer[] = [];
  private nextOrder = 0;
  private stopped = false;

  set(timer: Timer, atNs: number): void {
    timer.atNs = Math.max(this.nowNs, Math.ceil(atNs));
    timer.order = this.nextOrder++;
    if (!timer.isSet) timer.slot = this.heap.push(timer) - 1;
    this.place(timer, timer.slot);
  }

  /** Returns whether the timer was set. */
  cancel(timer: Timer): boolean {
    const { slot } = timer;
    if (slot < 0) return false;
    timer.slot = -1;
    const last = this.heap.pop() as Timer;
    if (last !== timer) this.place(last, slot);
    else if (slot === 0) this.nextNs = Infinity;
    return true;
  }

  /** Fires timers until `stop` is called or none is left. */
  run(): void {
    this.stopped = false;
    while (!this.stopped && this.heap.length > 0) {
      const timer = this.heap[0];
      this.cancel(timer);
      this.nowNs = timer.atNs;
      timer.fire();
    }
  }

  stop(): void {
    this.stopped = true;
  }

  private place(timer: Timer, from: number): void {
    const { heap } = this;
    let slot = from;
    while (slot > 0 && isBefore(timer, heap[(slot - 1) >> 1])) slot = this.moveInto(slot, (slot - 1) >> 1);
    for (let child = 2 * slot + 1; child < heap.length; child = 2 * slot + 1) {
      if (child + 1 < heap.length && isBefore(heap[child + 1], heap[child])) child++;
      if (!isBefore(heap[child], timer)) break;
      slot = this.moveInto(slot, child);
    }
    heap[slot] = timer;
    timer.slot = slot;
    this.nextNs = heap[0].atNs;
  }

  private moveInto(hole: number, from: number): number {
    this.heap[hole] = this.heap[from];
    this.heap[hole].slot = hole;
    return from;
  }
}
