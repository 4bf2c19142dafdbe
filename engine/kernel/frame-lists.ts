import { grown } from '../sim/arrays';
import { NO_FRAME, type Slots } from './slots';

/** A resident page's word holds a tag in these low bits, and above them the block in which it is listed. */
export const TAG_BITS = 8;
/** The block of a frame that is on no list. It is above 0, so that the frame's word is positive too. */
export const NO_BLOCK = 1;

const BLOCK_SHIFT = 6;
const BLOCK_ENTRIES = 1 << BLOCK_SHIFT;

/** Fields of a block's header. */
const NEXT = 0;
const PREVIOUS = 1;
const FRAME_COUNT = 2;
/** No frame lies before this place in the block. */
const START = 3;
const HEADER_SHIFT = 2;

/**
 * First-in, first-out lists of frames, from which any frame can also be removed. They link blocks of entries, not
 * single frames: following a link for each frame would miss the host's cache every time, one miss after another.
 * An entry counts only while its frame's word names its block, so a removal need not look for it.
 */
export class FrameLists {
  private entries: Int32Array;
  /** The first blocks hold nothing: each heads one list, which is a ring. A block goes when its last frame does. */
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
    this.entries = new Int32Array(blocks << BLOCK_SHIFT);
    this.headers = new Int32Array(blocks << HEADER_SHIFT);
    this.tails = new Int32Array(listCount);
    this.blockCount = listCount;
    for (let list = 0; list < listCount; list++) this.link(list, list);
  }

  /** Writes the frame's word. */
  append(list: number, frame: number, tag: number): void {
    let place = this.tails[list];
    if ((place & (BLOCK_ENTRIES - 1)) === 0) place = this.addBlock(list);
    const block = place >> BLOCK_SHIFT;
    this.tails[list] = place + 1;
    this.entries[place] = frame;
    this.headers[(block << HEADER_SHIFT) + FRAME_COUNT]++;
    this.slots.words[frame] = (block << TAG_BITS) | tag;
  }

  /** The caller then overwrites the frame's word. */
  remove(frame: number): void {
    const block = this.slots.words[frame] >> TAG_BITS;
    // The frame could return to a list's last block, where its old entry would count again.
    if (this.headers[(block << HEADER_SHIFT) + NEXT] < this.listCount) this.rewrite(block, frame, NO_FRAME);
    this.countOut(block);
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
    const block = headers[(list << HEADER_SHIFT) + NEXT];
    if (block === list) return NO_FRAME;
    const { words } = this.slots;
    let place = headers[(block << HEADER_SHIFT) + START];
    while (words[entries[place]] >> TAG_BITS !== block) place++;
    headers[(block << HEADER_SHIFT) + START] = place;
    return entries[place];
  }

  /** Removes and returns the first frame, or NO_FRAME. The caller then overwrites its word. */
  takeFirst(list: number): number {
    const frame = this.first(list);
    if (frame === NO_FRAME) return NO_FRAME;
    const block = this.headers[(list << HEADER_SHIFT) + NEXT];
    this.headers[(block << HEADER_SHIFT) + START]++;
    this.countOut(block);
    return frame;
  }

  /** Changes whenever the list's first frame lies in another block. */
  firstBlock(list: number): number {
    return this.headers[(list << HEADER_SHIFT) + NEXT];
  }

  /** The entries of a block, in order. Some may no longer count. */
  entriesOf(block: number): Int32Array {
    return this.entries.subarray(this.headers[(block << HEADER_SHIFT) + START], this.endOf(block));
  }

  *framesOn(list: number): Generator<number> {
    for (let block = this.firstBlock(list); block !== list; block = this.firstBlock(block)) {
      yield* this.entriesOf(block).filter((frame) => this.slots.words[frame] >> TAG_BITS === block);
    }
  }

  private endOf(block: number): number {
    const next = this.headers[(block << HEADER_SHIFT) + NEXT];
    const tail = next < this.listCount ? this.tails[next] : 0;
    return tail || (block + 1) << BLOCK_SHIFT;
  }

  private rewrite(block: number, frame: number, newFrame: number): void {
    const { entries } = this;
    const end = this.endOf(block);
    let place = this.headers[(block << HEADER_SHIFT) + START];
    while (place < end && entries[place] !== frame) place++;
    if (place < end) entries[place] = newFrame;
  }

  private countOut(block: number): void {
    if (--this.headers[(block << HEADER_SHIFT) + FRAME_COUNT] === 0) this.dropBlock(block);
  }

  private addBlock(list: number): number {
    const block = this.spareBlocks.pop() ?? this.blockCount++;
    if (block << BLOCK_SHIFT === this.entries.length) {
      this.entries = grown(this.entries);
      this.headers = grown(this.headers);
    }
    this.link(this.headers[(list << HEADER_SHIFT) + PREVIOUS], block);
    this.link(block, list);
    return (this.headers[(block << HEADER_SHIFT) + START] = block << BLOCK_SHIFT);
  }

  private dropBlock(block: number): void {
    const next = this.headers[(block << HEADER_SHIFT) + NEXT];
    this.link(this.headers[(block << HEADER_SHIFT) + PREVIOUS], next);
    if (next < this.listCount) this.tails[next] = 0;
    this.spareBlocks.push(block);
  }

  private link(block: number, next: number): void {
    this.headers[(block << HEADER_SHIFT) + NEXT] = next;
    this.headers[(next << HEADER_SHIFT) + PREVIOUS] = block;
  }
}
