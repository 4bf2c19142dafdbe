const FIRST_CAPACITY = 8;

/** The union of many ranges, in memory that follows its separate pieces rather than their number or length. */
export class RangeUnion {
  private starts = new Float64Array(FIRST_CAPACITY);
  private ends = new Float64Array(FIRST_CAPACITY);
  private count = 0;

  add(start: number, end: number): void {
    if (this.count === this.starts.length) this.makeRoom();
    this.starts[this.count] = start;
    this.ends[this.count++] = end;
  }

  size(): number {
    this.merge();
    let size = 0;
    for (let at = 0; at < this.count; at++) size += this.ends[at] - this.starts[at];
    return size;
  }

  /** The starts and the ends of the separate pieces, in order. */
  pieces(): Float64Array[] {
    this.merge();
    return [this.starts, this.ends].map((bounds) => bounds.subarray(0, this.count));
  }

  private makeRoom(): void {
    this.merge();
    if (this.count <= this.starts.length / 2) return;
    [this.starts, this.ends] = [this.starts, this.ends].map((bounds) => {
      const larger = new Float64Array(2 * bounds.length);
      larger.set(bounds);
      return larger;
    });
  }

  /** Starts and ends may be sorted apart: which belongs to which does not change the union. */
  private merge(): void {
    const [starts, ends] = [this.starts, this.ends].map((bounds) => bounds.subarray(0, this.count).sort());
    let merged = 0;
    for (let at = 0; at < this.count; at++) {
      if (merged === 0 || starts[at] > ends[merged - 1]) starts[merged++] = starts[at];
      ends[merged - 1] = ends[at];
    }
    this.count = merged;
  }
}
