/** A frame is an index into these arrays. The lowest indices are not memory. */
export const NO_FRAME = 0;
/** The shared page of zeros that reads of untouched anonymous memory see. */
export const ZERO_FRAME = 1;
/** The heads of the page queues take the indices from here to `FIRST_FRAME`. */
export const FIRST_LIST_HEAD = 2;
export const FIRST_FRAME = 16;

/** Fields of a frame's record, which lie side by side to share a cache line. */
export const NEXT = 0;
export const PREVIOUS = 1;
export const OWNER = 2;
export const PAGE = 3;
export const RECORD_SHIFT = 2;

/** The identity of the frames that VMOs hold. How many are free is `PhysicalMemory`'s business. */
export class Frames {
  readonly records: Int32Array;
  /** One past the highest frame ever used. The arrays cost the host nothing beyond it. */
  limit = FIRST_FRAME;
  private firstSpare = NO_FRAME;

  constructor(readonly capacity: number) {
    this.records = new Int32Array((FIRST_FRAME + capacity) << RECORD_SHIFT);
  }

  take(ownerId: number, page: number): number {
    let frame = this.firstSpare;
    if (frame === NO_FRAME) frame = this.limit++;
    else this.firstSpare = this.records[(frame << RECORD_SHIFT) + NEXT];
    this.assign(frame, ownerId, page);
    return frame;
  }

  release(frame: number): void {
    this.records[(frame << RECORD_SHIFT) + NEXT] = this.firstSpare;
    this.records[(frame << RECORD_SHIFT) + OWNER] = 0;
    this.firstSpare = frame;
  }

  assign(frame: number, ownerId: number, page: number): void {
    this.records[(frame << RECORD_SHIFT) + OWNER] = ownerId;
    this.records[(frame << RECORD_SHIFT) + PAGE] = page;
  }

  /** The id of the `CowPages` that holds the frame, or 0. */
  ownerOf(frame: number): number {
    return this.records[(frame << RECORD_SHIFT) + OWNER];
  }

  pageOf(frame: number): number {
    return this.records[(frame << RECORD_SHIFT) + PAGE];
  }
}
