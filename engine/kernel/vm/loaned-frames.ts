import { grown } from '../../sim/arrays';
import { bitsFrom, clearBit, setBit } from '../storage/bitmaps';

/** The frames that contiguous VMOs lend, and which pages are on them. They never count as free memory (LOAN-1). */
export class LoanedFrames {
  borrowedPages = 0;
  /** A bit for each slot whose page is on a loaned frame. */
  private borrowers = new Int32Array(0);

  constructor(readonly poolPages: number) {}

  get unusedPages(): number {
    return this.poolPages - this.borrowedPages;
  }

  holds(frame: number): boolean {
    return (
      this.borrowedPages > 0 &&
      frame >> 5 < this.borrowers.length &&
      (bitsFrom(this.borrowers, frame) & 1) === 1
    );
  }

  lend(frame: number): void {
    if (frame >> 5 >= this.borrowers.length) this.borrowers = grown(this.borrowers, (frame >> 5) + 1);
    setBit(this.borrowers, frame);
    this.borrowedPages++;
  }

  takeBack(frame: number): void {
    clearBit(this.borrowers, frame);
    this.borrowedPages--;
  }
}
