import { grown, readAhead } from '../../sim/arrays';
import { SpareArray } from '../../sim/spare-array';
import { NO_FRAME, type Slots } from './slots';

/** A resident page's word holds a tag in these low bits, and above them the block in which it is listed. */
export const TAG_BITS = 8;
export const TAG_MASK = (1 << TAG_BITS) - 1;
/** A tag names a list in these bits, and holds flags in the rest. */
export const LIST_MASK = 0x0f;
/** The block of a frame that is on no list. It is above 0, so that the frame's word is positive too. */
export const NO_BLOCK = 1;

const BLOCK_SHIFT = 6;
export const BLOCK_ENTRIES = 1 << BLOCK_SHIFT;
const isBlockStart = (place: number): boolean => (place & (BLOCK_ENTRIES - 1)) === 0;

/** Fields of a block's header. */
const NEXT = 0;
const PREVIOUS = 1;
const FRAME_COUNT = 2;
/** No frame lies before this place in the block. */
const START = 3;
const HEADER_SHIFT = 2;
const fieldOf = (block: number, field: number): number => (block << HEADER_SHIFT) | field;

const spareEntries = new SpareArray();

/**
 * First-in, first-out lists of frames, from which any frame can also be removed. They link blocks of entries, not
 * single frames: following a link for each frame would miss the host's cache every time, one miss after another.
 * An entry counts only while its frame's word names its block, so a removal need not look for it.
 */
export class FrameLists {
  entries: Int32Array;
  /** A list is a ring of blocks, headed by the empty block of the list's own number. A block goes with its last frame. */
  private headers: Int32Array;
  /** Where each list's next frame goes; at the start of a block if it needs a new one. */
  private readonly tails: Int32Array;
  private readonly spareBlocks: number[] = [];
  private blockCount: number;

  constructor(
    private readonly slots: Slots,
    private readonly listCount: number,
    expectedFrames: number,
  ) {
    const blocks = 2 * (listCount + (expectedFrames >> BLOCK_SHIFT));
    this.entries = spareEntries.take(blocks << BLOCK_SHIFT);
    this.headers = new Int32Array((this.entries.length >> BLOCK_SHIFT) << HEADER_SHIFT);
    this.tails = new Int32Array(listCount);
    this.blockCount = listCount;
    for (let list = 0; list < listCount; list++) this.link(list, list);
  }

  dispose(): void {
    spareEntries.keep(this.entries, this.blockCount << BLOCK_SHIFT);
  }

  isEmpty(list: number): boolean {
    return this.nextOf(list) === list;
  }

  /** Appends the frame to the list that the tag names, and writes its word. */
  append(frame: number, tag: number): void {
    this.put(this.nextPlace(tag & LIST_MASK), frame, tag);
  }

  appendAll(frames: Int32Array, count: number, tag: number): void {
    const { words } = this.slots;
    for (let index = 0; index < count;) {
      const added = Math.min(count - index, this.roomInLastBlock(tag & LIST_MASK));
      const first = this.reserve(tag & LIST_MASK, added);
      const { entries } = this;
      for (let place = first; place < first + added; place++, index++) {
        entries[place] = frames[index];
        words[frames[index]] = ((first >> BLOCK_SHIFT) << TAG_BITS) | tag;
      }
    }
  }

  appendRun(firstFrame: number, count: number, tag: number): void {
    const { words } = this.slots;
    for (let frame = firstFrame; frame < firstFrame + count;) {
      const added = Math.min(firstFrame + count - frame, this.roomInLastBlock(tag & LIST_MASK));
      const first = this.reserve(tag & LIST_MASK, added);
      const { entries } = this;
      for (let place = first; place < first + added; place++, frame++) {
        entries[place] = frame;
        words[frame] = ((first >> BLOCK_SHIFT) << TAG_BITS) | tag;
      }
    }
  }

  /** Removes neighbours that are in one block. The caller overwrites their words. */
  remove(frame: number, count = 1, block = this.slots.words[frame] >> TAG_BITS): void {
    if ((this.headers[fieldOf(block, FRAME_COUNT)] -= count) === 0) return this.dropBlock(block);
    if (this.nextOf(block) >= this.listCount) return;
    // A last block still takes frames. If one of these came back to it, its stale entry would name the right block again.
    const { entries } = this;
    let place = this.startOf(block);
    let left = count;
    for (; left > 0 && (entries[place] - frame) >>> 0 < count; left--) place++;
    this.headers[fieldOf(block, START)] = place;
    for (; left > 0; place++) {
      if ((entries[place] - frame) >>> 0 >= count) continue;
      entries[place] = NO_FRAME;
      left--;
    }
  }

  /** Puts `newFrame` in the place of `frame`. The caller moves the word. */
  replace(frame: number, newFrame: number): void {
    const block = this.slots.words[frame] >> TAG_BITS;
    this.rewrite(block, newFrame, NO_FRAME);
    this.rewrite(block, frame, newFrame);
  }

  /** The frame that has been on the list longest, or NO_FRAME. */
  first(list: number): number {
    const { entries, headers } = this;
    const block = this.nextOf(list);
    if (block === list) return NO_FRAME;
    const { words } = this.slots;
    let place = this.startOf(block);
    while (words[entries[place]] >> TAG_BITS !== block) place++;
    headers[fieldOf(block, START)] = place;
    return entries[place];
  }

  /** After `first`: how many frames from that one on have its word, and follow each other in the list and in number. */
  alikeAtHead(list: number, most: number): number {
    const { entries } = this;
    const { words } = this.slots;
    const block = this.nextOf(list);
    const start = this.startOf(block);
    const end = Math.min(this.endOf(block), start + most);
    const word = words[entries[start]];
    let place = start;
    for (let frame = entries[start]; place < end; place++, frame++)
      if (entries[place] !== frame || words[frame] !== word) break;
    return place - start;
  }

  /** Removes no more than `alikeAtHead`. The caller then overwrites their words. */
  removeHead(list: number, count: number): void {
    const block = this.nextOf(list);
    this.headers[fieldOf(block, START)] += count;
    this.countOut(block, count);
  }

  /**
   * Moves frames off the head of a list that is not empty, each to the list that its tag names. Those that name
   * this list go to `otherList` instead, and into `into` from `filled` on. Returns how full `into` then is: it stops
   * when that is full, and may stop sooner, as it does before neighbours, which are quicker to move together.
   */
  drain(list: number, otherList: number, into: Int32Array, filled: number): number {
    const { entries, tails } = this;
    const { words } = this.slots;
    const block = this.nextOf(list);
    const end = this.endOf(block);
    let place = this.startOf(block);
    if (isBlockStart(place)) readAhead(words, entries, place, end);
    let count = filled;
    let moved = 0;
    const wanted = into.length;
    while (count < wanted && place < end) {
      const frame = entries[place];
      if (moved > 0 && entries[Math.min(place + 1, end - 1)] === frame + 1) break;
      place++;
      const word = words[frame];
      if (word >> TAG_BITS !== block) continue;
      // Arithmetic in place of a branch, which the processor could not predict.
      const namesThisList = Number((word & LIST_MASK) === list);
      const tag = (word & TAG_MASK) + Math.imul(namesThisList, otherList - list);
      into[count] = frame;
      count += namesThisList;
      moved++;
      const tail = tails[tag & LIST_MASK];
      if (isBlockStart(tail)) {
        // Leaving after this call keeps calls out of the loop, so V8 need not reload its arrays each time round.
        this.append(frame, tag);
        break;
      }
      this.put(tail, frame, tag);
    }
    this.headers[fieldOf(block, START)] = place;
    this.countOut(block, moved);
    return count;
  }

  *framesOn(list: number): Generator<number> {
    for (let block = this.nextOf(list); block !== list; block = this.nextOf(block)) {
      const entries = this.entries.subarray(this.startOf(block), this.endOf(block));
      yield* entries.filter((frame) => this.slots.words[frame] >> TAG_BITS === block);
    }
  }

  /** The first block of a list, or the list itself if it is empty; or the block after a block. */
  nextOf(block: number): number {
    return this.headers[fieldOf(block, NEXT)];
  }

  startOf(block: number): number {
    return this.headers[fieldOf(block, START)];
  }

  endOf(block: number): number {
    const next = this.nextOf(block);
    const tail = next < this.listCount ? this.tails[next] : 0;
    return tail || (block + 1) << BLOCK_SHIFT;
  }

  private nextPlace(list: number): number {
    const place = this.tails[list];
    return isBlockStart(place) ? this.addBlock(list) : place;
  }

  /** If the last block is full, this is the room in the block that `reserve` will add. */
  private roomInLastBlock(list: number): number {
    return BLOCK_ENTRIES - (this.tails[list] & (BLOCK_ENTRIES - 1));
  }

  /** Returns the first of `count` places at the list's end, which the caller fills. */
  private reserve(list: number, count: number): number {
    const first = this.nextPlace(list);
    this.tails[list] = first + count;
    this.headers[fieldOf(first >> BLOCK_SHIFT, FRAME_COUNT)] += count;
    return first;
  }

  private put(place: number, frame: number, tag: number): void {
    const block = place >> BLOCK_SHIFT;
    this.tails[tag & LIST_MASK] = place + 1;
    this.entries[place] = frame;
    this.headers[fieldOf(block, FRAME_COUNT)]++;
    this.slots.words[frame] = (block << TAG_BITS) | tag;
  }

  private rewrite(block: number, frame: number, newFrame: number): void {
    const { entries } = this;
    const end = this.endOf(block);
    let place = this.startOf(block);
    while (place < end && entries[place] !== frame) place++;
    if (place < end) entries[place] = newFrame;
  }

  private countOut(block: number, frames: number): void {
    if ((this.headers[fieldOf(block, FRAME_COUNT)] -= frames) === 0) this.dropBlock(block);
  }

  private addBlock(list: number): number {
    const block = this.spareBlocks.pop() ?? this.blockCount++;
    if (block << BLOCK_SHIFT === this.entries.length) {
      this.entries = grown(this.entries);
      this.headers = grown(this.headers);
    }
    this.link(this.headers[fieldOf(list, PREVIOUS)], block);
    this.link(block, list);
    return (this.headers[fieldOf(block, START)] = block << BLOCK_SHIFT);
  }

  private dropBlock(block: number): void {
    const next = this.nextOf(block);
    this.link(this.headers[fieldOf(block, PREVIOUS)], next);
    if (next < this.listCount) this.tails[next] = 0;
    this.spareBlocks.push(block);
  }

  private link(block: number, next: number): void {
    this.headers[fieldOf(block, NEXT)] = next;
    this.headers[fieldOf(next, PREVIOUS)] = block;
  }
}
