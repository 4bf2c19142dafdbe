import { FIRST_FRAME, FIRST_LIST_HEAD, type Frames, NEXT, NO_FRAME, PREVIOUS, RECORD_SHIFT } from './frames';

/** Queues 0 to 7 are the generations, used as a ring. */
export const GENERATIONS = 8;
export const DONT_NEED_QUEUE = 8;
export const ISOLATE_QUEUE = 9;
export const ZERO_FORK_QUEUE = 10;
/** Nothing is ever taken from the head of the queues from here on, so they have no lists. */
export const DIRTY_QUEUE = 11;
export const ANONYMOUS_QUEUE = 12;
export const HIGH_PRIORITY_QUEUE = 13;
export const WIRED_QUEUE = 14;
export const FAILED_RECLAIM_QUEUE = 15;

/** A frame's tag holds its queue and these flags. */
export const QUEUE_MASK = 0x0f;
export const PAGER_BACKED = 0x10;
export const ALWAYS_NEED = 0x20;
/** Prefetched and not yet touched. */
export const UNUSED = 0x40;
/** Anonymous and never written. */
export const ALL_ZEROS = 0x80;
const COUNTED_BITS = QUEUE_MASK | PAGER_BACKED | ALWAYS_NEED;

/** Ages below this are active (AGE-1). */
export const ACTIVE_AGES = 2;
const MOVES_PER_RATIO_TEST = 512;

export const isIsolated = (queue: number): boolean => queue === DONT_NEED_QUEUE || queue === ISOLATE_QUEUE;

/**
 * The page queues. As in Zircon, marking a page accessed changes only its generation number; the
 * page moves to that generation's list when its old list is drained.
 */
export class PageQueues {
  readonly tags: Uint8Array;
  /** The newest generation's queue. */
  newestQueue = 0;
  /** `mru - lru`: the age of the oldest generation that may hold pages. */
  oldestAge = 0;
  /** Called every 512 page moves (AGE-4). */
  onRatioTestDue: () => void = () => {};
  private readonly links: Int32Array;
  private readonly counts = new Int32Array(COUNTED_BITS + 1);
  private moves = 0;

  constructor(frames: Frames) {
    this.links = frames.records;
    this.tags = new Uint8Array(FIRST_FRAME + frames.capacity);
    for (let queue = 0; queue < DIRTY_QUEUE; queue++) {
      const head = FIRST_LIST_HEAD + queue;
      this.links[(head << RECORD_SHIFT) + NEXT] = this.links[(head << RECORD_SHIFT) + PREVIOUS] = head;
    }
    // The zero page is in no queue; this tag makes marking it accessed do nothing.
    this.tags.fill(WIRED_QUEUE, 0, FIRST_FRAME);
  }

  queueOf(frame: number): number {
    return this.tags[frame] & QUEUE_MASK;
  }

  queueOfAge(age: number): number {
    return (this.newestQueue - age) & (GENERATIONS - 1);
  }

  isActive(queue: number): boolean {
    return queue < GENERATIONS && ((this.newestQueue - queue) & (GENERATIONS - 1)) < ACTIVE_AGES;
  }

  /** Pages of a queue with exactly these of the flags PAGER_BACKED and ALWAYS_NEED. */
  countWith(queue: number, flags: number): number {
    return this.counts[queue | flags];
  }

  count(queue: number): number {
    const { counts } = this;
    return counts[queue] + counts[queue | PAGER_BACKED] + counts[queue | PAGER_BACKED | ALWAYS_NEED];
  }

  get activePages(): number {
    return this.count(this.queueOfAge(0)) + this.count(this.queueOfAge(1));
  }

  get inactivePages(): number {
    let pages = 0;
    for (let queue = 0; queue <= ISOLATE_QUEUE; queue++) pages += this.count(queue);
    return pages - this.activePages;
  }

  add(frame: number, queue: number, flags: number): void {
    this.tags[frame] = queue | flags;
    this.counts[(queue | flags) & COUNTED_BITS]++;
    if (queue < DIRTY_QUEUE) this.append(frame, queue);
    this.countMove();
  }

  remove(frame: number): void {
    const tag = this.tags[frame];
    this.counts[tag & COUNTED_BITS]--;
    if ((tag & QUEUE_MASK) < DIRTY_QUEUE) this.unlink(frame);
    this.countMove();
  }

  move(frame: number, queue: number): void {
    const tag = this.tags[frame];
    if ((tag & QUEUE_MASK) < DIRTY_QUEUE) this.unlink(frame);
    if (queue < DIRTY_QUEUE) this.append(frame, queue);
    this.retag(frame, tag, (tag & ~QUEUE_MASK) | queue);
    this.countMove();
  }

  /** AGE-2. */
  markAccessed(frame: number): void {
    const tag = this.tags[frame];
    const queue = tag & QUEUE_MASK;
    if (queue === this.newestQueue || queue > ISOLATE_QUEUE) return;
    if (queue >= GENERATIONS) return this.move(frame, this.newestQueue);
    this.retag(frame, tag, (tag & ~QUEUE_MASK) | this.newestQueue);
    this.countMove();
  }

  setAlwaysNeed(frame: number): void {
    const tag = this.tags[frame];
    if ((tag & ALWAYS_NEED) === 0) this.retag(frame, tag, tag | ALWAYS_NEED);
  }

  /** The page that has been longest on a queue's list, or NO_FRAME. */
  first(queue: number): number {
    const frame = this.links[((FIRST_LIST_HEAD + queue) << RECORD_SHIFT) + NEXT];
    return frame < FIRST_FRAME ? NO_FRAME : frame;
  }

  /** Starts a new generation (AGE-3). The caller then drains the oldest, if the ring is full (AGE-6). */
  rotate(): void {
    this.newestQueue = (this.newestQueue + 1) & (GENERATIONS - 1);
    this.oldestAge++;
  }

  /** Isolates the oldest page of at least this age and returns it, or NO_FRAME (AGE-6, EV-2). */
  isolateOldest(minAge: number): number {
    while (this.oldestAge >= minAge) {
      const oldest = this.queueOfAge(this.oldestAge);
      for (let frame = this.first(oldest); frame !== NO_FRAME; frame = this.first(oldest)) {
        const tag = this.tags[frame];
        const queue = tag & QUEUE_MASK;
        this.unlink(frame);
        this.append(frame, queue === oldest ? ISOLATE_QUEUE : queue);
        if (queue !== oldest) continue;
        this.retag(frame, tag, (tag & ~QUEUE_MASK) | ISOLATE_QUEUE);
        return frame;
      }
      this.oldestAge--;
    }
    return NO_FRAME;
  }

  private retag(frame: number, from: number, to: number): void {
    this.tags[frame] = to;
    this.counts[from & COUNTED_BITS]--;
    this.counts[to & COUNTED_BITS]++;
  }

  private countMove(): void {
    if (++this.moves < MOVES_PER_RATIO_TEST) return;
    this.moves = 0;
    this.onRatioTestDue();
  }

  private append(frame: number, queue: number): void {
    const { links } = this;
    const head = FIRST_LIST_HEAD + queue;
    const last = links[(head << RECORD_SHIFT) + PREVIOUS];
    links[(frame << RECORD_SHIFT) + NEXT] = head;
    links[(frame << RECORD_SHIFT) + PREVIOUS] = last;
    links[(last << RECORD_SHIFT) + NEXT] = frame;
    links[(head << RECORD_SHIFT) + PREVIOUS] = frame;
  }

  private unlink(frame: number): void {
    const { links } = this;
    const next = links[(frame << RECORD_SHIFT) + NEXT];
    const previous = links[(frame << RECORD_SHIFT) + PREVIOUS];
    links[(previous << RECORD_SHIFT) + NEXT] = next;
    links[(next << RECORD_SHIFT) + PREVIOUS] = previous;
  }
}
