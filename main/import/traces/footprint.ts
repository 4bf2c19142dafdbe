import { LIMITS } from '@engine/input/limits';
import { PAGE_BYTES } from '@engine/sim/units';
import { TraceOp, type Trace } from '@engine/workload/inputs';

/** How much memory a trace uses. Counts of pages are of distinct ones, but for `pageReferences`. */
export interface Footprint {
  files: number;
  pageReferences: number;
  filePages: number;
  anonymousPages: number;
  /** File pages that a process wrote, and so has its own copy of. */
  copiedPages: number;
  /** The files up to their last referenced page, which is what a hint on each whole file loads. */
  wholeFilePages: number;
}

/** Gives every page of every VMO its own number: `owner * PAGES_PER_OWNER + page`. */
export const PAGES_PER_OWNER = (2 * LIMITS.vmoBytes) / PAGE_BYTES;

/** For each VMO, the first VMO that is the same memory: processes share files by name. */
export function ownersOf({ vmos }: Trace): number[] {
  const firstByName = new Map<string, number>();
  return vmos.map(({ kind, name }, index) => {
    if (kind === 'anonymous') return index;
    if (!firstByName.has(name)) firstByName.set(name, index);
    return firstByName.get(name)!;
  });
}

/** Counts by merging ranges, since expanding them would cost as much as the ranges are long. */
function distinctPages(
  trace: Trace,
  ownerOfRow: (row: number) => number | undefined,
  scratch: Float64Array[],
): number {
  let count = 0;
  for (let row = 0; row < trace.op.length; row++) {
    const owner = ownerOfRow(row);
    if (owner === undefined) continue;
    const start = owner * PAGES_PER_OWNER + trace.firstPage[row];
    scratch[0][count] = start;
    scratch[1][count++] = start + trace.pageCount[row];
  }
  const [starts, ends] = scratch.map((bounds) => bounds.subarray(0, count).sort());
  let pages = 0;
  for (let at = 0; at < count; at++) pages += ends[at] - Math.max(starts[at], at > 0 ? ends[at - 1] : 0);
  return pages;
}

export function measureFootprint(trace: Trace): Footprint {
  const { vmos, vmo, op, pageCount } = trace;
  const owners = ownersOf(trace);
  const isFile = (row: number): boolean => vmos[vmo[row]].kind === 'pager';
  const scratch = [new Float64Array(op.length), new Float64Array(op.length)];
  const fileSizes = new Map<number, number>();
  vmos.forEach(({ kind, sizePages }, index) => {
    if (kind === 'pager')
      fileSizes.set(owners[index], Math.max(sizePages, fileSizes.get(owners[index]) ?? 0));
  });
  return {
    files: fileSizes.size,
    pageReferences: pageCount.reduce((sum, pages) => sum + pages, 0),
    filePages: distinctPages(trace, (row) => (isFile(row) ? owners[vmo[row]] : undefined), scratch),
    anonymousPages: distinctPages(trace, (row) => (isFile(row) ? undefined : vmo[row]), scratch),
    copiedPages: distinctPages(
      trace,
      (row) => (isFile(row) && op[row] === TraceOp.write ? vmo[row] : undefined),
      scratch,
    ),
    wholeFilePages: [...fileSizes.values()].reduce((sum, pages) => sum + pages, 0),
  };
}
