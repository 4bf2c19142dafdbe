import { DEFAULT_PAGER } from '@engine/kernel/options/settings';
import { PAGE_BYTES } from '@engine/sim/units';
import type { Trace } from '@engine/workload/inputs';
import { ownersOf, PAGES_PER_OWNER } from './footprint';

/** What the pager reads at a time. */
export const CHUNK_PAGES = DEFAULT_PAGER.readAheadBytes / PAGE_BYTES;

export interface FirstUse {
  row: number;
  firstPage: number;
}

/** Each chunk of a file, at the first row that refers to it. */
export function* firstUses(trace: Trace): Generator<FirstUse> {
  const owners = ownersOf(trace);
  const seen = new Set<number>();
  for (let row = 0; row < trace.op.length; row++) {
    if (trace.vmos[trace.vmo[row]].kind !== 'pager') continue;
    const [start, end] = [trace.firstPage[row], trace.firstPage[row] + trace.pageCount[row]];
    for (let firstPage = start - (start % CHUNK_PAGES); firstPage < end; firstPage += CHUNK_PAGES) {
      const chunk = owners[trace.vmo[row]] * PAGES_PER_OWNER + firstPage;
      if (seen.has(chunk)) continue;
      seen.add(chunk);
      yield { row, firstPage };
    }
  }
}
