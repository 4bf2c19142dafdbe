import { grown } from '../../sim/arrays';
import { TABLE_SHIFT } from '../storage/page-table-layout';

/** An address space as the page tables see it. */
export class PageDirectory {
  /** The page table of each 2 MiB, or 0 for none. It covers every mapping. */
  directory = new Int32Array(16);
  highPriorityMappings = 0;

  coverUpTo(endPage: number): void {
    const entries = (endPage >> TABLE_SHIFT) + 1;
    if (entries > this.directory.length) this.directory = grown(this.directory, entries);
  }
}
