import { readAhead } from '../../sim/arrays';
import { bitsOf, groupEnd, lowestBit, runAt, setBit } from '../storage/bitmaps';
import { type FrameLists, NO_BLOCK, TAG_BITS, TAG_MASK } from '../storage/frame-lists';
import type { Slots } from '../storage/slots';
import {
  COUNTED_BITS,
  DIRTY_QUEUE,
  GENERATIONS,
  ISOLATE_QUEUE,
  isSingledOut,
  type PageQueues,
  QUEUE_MASK,
} from '../vm/page-queues';
import type { MarkShortcut } from '../vm/page-tables';

interface Parts {
  readonly slots: Slots;
  readonly queues: PageQueues;
}

/** Gives the frames from `frame` on that share its word a new one, up to `end`. Returns how many. */
function rewriteAlike(words: Int32Array, frame: number, end: number, newWord: number): number {
  const word = words[frame];
  let next = frame;
  while (next < end && words[next] === word) words[next++] = newWord;
  return next - frame;
}

/**
 * The operations of `PageQueues` on runs. A run is neighbouring frames within one word of the bitmaps. Pages that
 * arrive together keep equal words until a touch or a hint parts them, and while they do, they are counted, unlisted
 * and flagged as one. No method takes more pages than `movesBeforeRatioTest`, or may be given more.
 */
export class QueueRuns implements MarkShortcut {
  private readonly slots: Slots;
  private readonly queues: PageQueues;
  private readonly lists: FrameLists;
  private readonly counts: Int32Array;

  constructor({ slots, queues }: Parts) {
    this.slots = slots;
    this.queues = queues;
    this.lists = queues.lists;
    this.counts = queues.counts;
  }

  /** Adds scattered slots to the newest generation. The caller has set their `resident` bits. */
  addAll(frames: Int32Array, count: number, flags: number): void {
    const tag = this.queues.newestQueue | flags;
    this.lists.appendAll(frames, count, tag);
    this.counts[tag & COUNTED_BITS] += count;
    this.queues.moves += count;
  }

  add(frame: number, count: number, tag: number): void {
    this.enlist(frame, count, tag);
    this.counts[tag & COUNTED_BITS] += count;
    this.slots.resident[frame >> 5] |= bitsOf(frame, frame + count);
    this.queues.moves += count;
  }

  /** Removes the run of equal words from `frame`, leaving `slot` in their places. Returns its length, which may be 0. */
  remove(frame: number, mostPages: number, slot: number): number {
    const { resident, singledOut, words } = this.slots;
    const word = words[frame];
    const end = groupEnd(frame, frame + Math.min(mostPages, this.queues.movesBeforeRatioTest));
    const count = rewriteAlike(words, frame, end, slot);
    if (count === 0) return 0;
    if ((word & QUEUE_MASK) < DIRTY_QUEUE) this.lists.remove(frame, count, word >> TAG_BITS);
    const others = ~bitsOf(frame, frame + count);
    resident[frame >> 5] &= others;
    singledOut[frame >> 5] &= others;
    this.counts[word & COUNTED_BITS] -= count;
    this.queues.moves += count;
    return count;
  }

  /** Moves a run that `FrameLists.alikeAtHead` found. */
  moveHead(frame: number, count: number, queue: number): void {
    const tag = this.slots.words[frame] & TAG_MASK;
    this.lists.removeHead(tag & QUEUE_MASK, count);
    this.requeue(frame, count, tag, queue);
    this.queues.moves += count;
  }

  markAll(frames: Int32Array, count: number): void {
    const { counts, queues } = this;
    const { newestQueue } = queues;
    const { words } = this.slots;
    readAhead(words, frames, 0, count);
    for (let index = 0; index < count; index++) {
      // Most pages only change their generation, which this loop does without a call.
      const room = queues.movesBeforeRatioTest;
      let moves = 0;
      for (; index < count && moves < room; index++) {
        const word = words[frames[index]];
        if ((word & QUEUE_MASK) >= GENERATIONS) break;
        const newWord = (words[frames[index]] = (word & ~QUEUE_MASK) | newestQueue);
        counts[word & COUNTED_BITS]--;
        counts[newWord & COUNTED_BITS]++;
        moves += Number(newWord !== word);
      }
      queues.moves += moves;
      if (index < count) queues.markAccessed(frames[index]);
    }
  }

  markRuns(firstFrame: number, places: number): void {
    for (let left = places; left !== 0;) {
      const place = lowestBit(left);
      const frame = firstFrame + place;
      left &= ~bitsOf(place, place + this.markAlike(frame, frame + runAt(left, place)));
    }
  }

  /** AGE-2 for at least one page from `frame`. Returns for how many. */
  markAlike(frame: number, end: number): number {
    const { counts, queues } = this;
    const { words } = this.slots;
    const word = words[frame];
    const queue = word & QUEUE_MASK;
    if (queue === queues.newestQueue || queue > ISOLATE_QUEUE) return alikeFrom(words, frame, end);
    const room = queues.movesBeforeRatioTest;
    if (room === 0) {
      queues.markAccessed(frame);
      return 1;
    }
    const stop = Math.min(end, frame + room);
    let count: number;
    if (queue < GENERATIONS) {
      const newWord = (word & ~QUEUE_MASK) | queues.newestQueue;
      count = rewriteAlike(words, frame, stop, newWord);
      counts[word & COUNTED_BITS] -= count;
      counts[newWord & COUNTED_BITS] += count;
    } else {
      count = alikeFrom(words, frame, groupEnd(frame, stop));
      this.lists.remove(frame, count);
      this.requeue(frame, count, word & TAG_MASK, queues.newestQueue);
    }
    queues.moves += count;
    return count;
  }

  isolateOldest(into: Int32Array): number {
    const { lists, queues } = this;
    const oldest = queues.queueOfAge(queues.oldestAge);
    let count = 0;
    while (count < into.length && !lists.isEmpty(oldest)) {
      const frame = lists.first(oldest);
      const tag = this.slots.words[frame] & TAG_MASK;
      const wasAccessed = (tag & QUEUE_MASK) !== oldest;
      const most = groupEnd(frame, frame + (wasAccessed ? 32 : into.length - count)) - frame;
      const length = lists.alikeAtHead(oldest, most);
      if (length === 1) {
        count = this.isolateScattered(oldest, into, count);
        continue;
      }
      lists.removeHead(oldest, length);
      this.requeue(frame, length, tag, wasAccessed ? tag & QUEUE_MASK : ISOLATE_QUEUE);
      if (!wasAccessed) for (let next = frame; next < frame + length; next++) into[count++] = next;
    }
    if (lists.isEmpty(oldest)) queues.oldestAge--;
    return count;
  }

  private isolateScattered(oldest: number, into: Int32Array, filled: number): number {
    const { counts } = this;
    const { singledOut, words } = this.slots;
    const count = this.lists.drain(oldest, ISOLATE_QUEUE, into, filled);
    for (let index = filled; index < count; index++) {
      const tag = words[into[index]] & COUNTED_BITS;
      counts[(tag & ~QUEUE_MASK) | oldest]--;
      counts[tag]++;
      setBit(singledOut, into[index]);
    }
    return count;
  }

  /** Puts a run that has left its list, and still has `tag`, into a queue. */
  private requeue(frame: number, count: number, tag: number, queue: number): void {
    const { singledOut } = this.slots;
    const newTag = (tag & ~QUEUE_MASK) | queue;
    this.enlist(frame, count, newTag);
    this.counts[tag & COUNTED_BITS] -= count;
    this.counts[newTag & COUNTED_BITS] += count;
    if (isSingledOut(newTag)) singledOut[frame >> 5] |= bitsOf(frame, frame + count);
    else singledOut[frame >> 5] &= ~bitsOf(frame, frame + count);
  }

  private enlist(frame: number, count: number, tag: number): void {
    if ((tag & QUEUE_MASK) < DIRTY_QUEUE) return this.lists.appendRun(frame, count, tag);
    const { words } = this.slots;
    for (let next = frame; next < frame + count; next++) words[next] = (NO_BLOCK << TAG_BITS) | tag;
  }
}

/** How many frames from `frame` on share its word, up to `end`. */
function alikeFrom(words: Int32Array, frame: number, end: number): number {
  const word = words[frame];
  let next = frame + 1;
  while (next < end && words[next] === word) next++;
  return next - frame;
}
