import { clearBit, setBit } from '../storage/bitmaps';
import { FrameLists, LIST_MASK, NO_BLOCK, TAG_BITS, TAG_MASK } from '../storage/frame-lists';
import { type Slots, ZERO_FRAME } from '../storage/slots';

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
export const QUEUE_MASK = LIST_MASK;
export const PAGER_BACKED = 0x10;
export const ALWAYS_NEED = 0x20;
/** Prefetched and not yet touched. */
export const UNUSED = 0x40;
/** Anonymous and never written. */
export const ALL_ZEROS = 0x80;
export const COUNTED_BITS = QUEUE_MASK | PAGER_BACKED | ALWAYS_NEED;

/** Ages below this are active (AGE-1). */
export const ACTIVE_AGES = 2;
const MOVES_PER_RATIO_TEST = 512;

/** The two isolate queues differ only in their lowest bit. */
export const isIsolated = (queue: number): boolean => (queue | 1) === ISOLATE_QUEUE;

/** See `Slots.singledOut`. */
export const isSingledOut = (tag: number): boolean =>
  isIsolated(tag & QUEUE_MASK) || (tag & ALWAYS_NEED) !== 0;

/**
 * The page queues. As in Zircon, marking a page accessed changes only its generation number; the
 * page moves to that generation's list when its old list is drained.
 */
export class PageQueues {
  /** `mru`: how many agings there have been. */
  generation = 0;
  /** The newest generation's queue. */
  newestQueue = 0;
  /** `mru - lru`: the age of the oldest generation that may hold pages. */
  oldestAge = 0;
  /** Asked every 512 page moves (AGE-4). */
  ratioTester: { testRatio(): void } | undefined = undefined;
  readonly lists: FrameLists;
  /** Pages by the `COUNTED_BITS` of their tags. */
  readonly counts = new Int32Array(COUNTED_BITS + 1);
  /** Since the last ratio test. */
  moves = 0;

  constructor(
    private readonly slots: Slots,
    capacityPages: number,
  ) {
    this.lists = new FrameLists(slots, DIRTY_QUEUE, capacityPages);
    // The zero page is in no queue; this tag makes marking it accessed do nothing.
    this.enlist(ZERO_FRAME, WIRED_QUEUE);
  }

  tagOf(frame: number): number {
    return this.slots.words[frame] & TAG_MASK;
  }

  queueOf(frame: number): number {
    return this.slots.words[frame] & QUEUE_MASK;
  }

  queueOfAge(age: number): number {
    return (this.newestQueue - age) & (GENERATIONS - 1);
  }

  isActive(queue: number): boolean {
    return queue < GENERATIONS && ((this.newestQueue - queue) & (GENERATIONS - 1)) < ACTIVE_AGES;
  }

  /** Whether a slot holds a page of age 0 that has been touched, which another read would not change. */
  isYoungAndUsed(slot: number): boolean {
    const word = this.slots.words[slot];
    return word > 0 && (word & (QUEUE_MASK | UNUSED)) === this.newestQueue;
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

  get hintedPages(): number {
    let pages = 0;
    for (let queue = 0; queue <= QUEUE_MASK; queue++)
      pages += this.counts[queue | PAGER_BACKED | ALWAYS_NEED];
    return pages;
  }

  get movesBeforeRatioTest(): number {
    return MOVES_PER_RATIO_TEST - 1 - this.moves;
  }

  /** Makes a claimed slot resident, in a queue other than the isolate queues. */
  add(frame: number, queue: number, flags: number): void {
    this.enlist(frame, queue | flags);
    this.counts[(queue | flags) & COUNTED_BITS]++;
    setBit(this.slots.resident, frame);
    this.countMove();
  }

  /** Leaves `slot` in the frame's place. */
  remove(frame: number, slot: number): void {
    this.counts[this.delist(frame) & COUNTED_BITS]--;
    this.slots.words[frame] = slot;
    clearBit(this.slots.resident, frame);
    clearBit(this.slots.singledOut, frame);
    this.countMove();
  }

  move(frame: number, queue: number): void {
    const tag = this.delist(frame);
    const newTag = (tag & ~QUEUE_MASK) | queue;
    this.enlist(frame, newTag);
    this.recount(tag, newTag);
    this.noteSingledOut(frame, newTag);
    this.countMove();
  }

  /** For policies. If `lru` has passed that generation, it goes back. */
  moveToAge(frame: number, age: number): void {
    this.oldestAge = Math.max(this.oldestAge, age);
    this.move(frame, this.queueOfAge(age));
  }

  /** Gives a page another slot, without changing its place in the queues. */
  relocate(frame: number, newFrame: number): void {
    const { resident, singledOut, words } = this.slots;
    if (this.queueOf(frame) < DIRTY_QUEUE) this.lists.replace(frame, newFrame);
    words[newFrame] = words[frame];
    clearBit(resident, frame);
    clearBit(singledOut, frame);
    setBit(resident, newFrame);
    this.noteSingledOut(newFrame, words[newFrame]);
  }

  /** AGE-2. */
  markAccessed(frame: number): void {
    const { words } = this.slots;
    const word = words[frame];
    const queue = word & QUEUE_MASK;
    if (queue === this.newestQueue || queue > ISOLATE_QUEUE) return;
    if (queue >= GENERATIONS) return this.move(frame, this.newestQueue);
    this.recount(word, (words[frame] = (word & ~QUEUE_MASK) | this.newestQueue));
    this.countMove();
  }

  setAlwaysNeed(frame: number): void {
    const { singledOut, words } = this.slots;
    const word = words[frame];
    if (word & ALWAYS_NEED) return;
    this.recount(word, (words[frame] = word | ALWAYS_NEED));
    setBit(singledOut, frame);
  }

  /** For policies: Zircon never clears the bit (RC-3). The page may have gone. */
  clearAlwaysNeed(frame: number): void {
    const { words } = this.slots;
    const word = words[frame];
    if (word <= 0) return;
    this.recount(word, (words[frame] = word & ~ALWAYS_NEED));
    this.noteSingledOut(frame, words[frame]);
  }

  /** For UNUSED and ALL_ZEROS. Returns those of the flags that were set. */
  clearFlags(frame: number, flags: number): number {
    const { words } = this.slots;
    const found = words[frame] & flags;
    words[frame] ^= found;
    return found;
  }

  /** Starts a new generation (AGE-3). The caller then drains the oldest, if the ring is full (AGE-6). */
  rotate(): void {
    this.newestQueue = (this.newestQueue + 1) & (GENERATIONS - 1);
    this.generation++;
    this.oldestAge++;
  }

  /** Isolates frames of the oldest generation until `into` is full or it is empty. Returns how many (AGE-6, EV-2). */
  isolateOldest(into: Int32Array, onAccessed?: (frame: number) => void): number {
    const { lists } = this;
    const oldest = this.queueOfAge(this.oldestAge);
    let count = 0;
    while (count < into.length && !lists.isEmpty(oldest)) {
      const frame = lists.first(oldest);
      const tag = this.delist(frame);
      if ((tag & QUEUE_MASK) === oldest) {
        const newTag = (tag & ~QUEUE_MASK) | ISOLATE_QUEUE;
        this.enlist(frame, newTag);
        this.recount(tag, newTag);
        this.noteSingledOut(frame, newTag);
        into[count++] = frame;
      } else {
        // It was accessed since it joined this list, and moves to the list of its own generation.
        this.enlist(frame, tag);
        onAccessed?.(frame);
      }
    }
    if (lists.isEmpty(oldest)) this.oldestAge--;
    return count;
  }

  private enlist(frame: number, tag: number): void {
    if ((tag & QUEUE_MASK) < DIRTY_QUEUE) this.lists.append(frame, tag);
    else this.slots.words[frame] = (NO_BLOCK << TAG_BITS) | tag;
  }

  private noteSingledOut(frame: number, tag: number): void {
    if (isSingledOut(tag)) setBit(this.slots.singledOut, frame);
    else clearBit(this.slots.singledOut, frame);
  }

  /** Returns the frame's tag. */
  private delist(frame: number): number {
    const tag = this.tagOf(frame);
    if ((tag & QUEUE_MASK) < DIRTY_QUEUE) this.lists.remove(frame);
    return tag;
  }

  private recount(from: number, to: number): void {
    this.counts[from & COUNTED_BITS]--;
    this.counts[to & COUNTED_BITS]++;
  }

  private countMove(): void {
    if (++this.moves < MOVES_PER_RATIO_TEST) return;
    this.moves = 0;
    this.ratioTester?.testRatio();
  }
}
