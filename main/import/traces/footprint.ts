import { LIMITS } from '@engine/input/limits';
import { PAGE_BYTES } from '@engine/sim/units';
import { TraceOp, type Trace } from '@engine/workload/inputs';
import { RangeUnion } from './range-union';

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
export function ownersOf({ vmos }: Pick<Trace, 'vmos'>): number[] {
  const firstByName = new Map<string, number>();
  return vmos.map(({ kind, name }, index) => {
    if (kind === 'anonymous') return index;
    if (!firstByName.has(name)) firstByName.set(name, index);
    return firstByName.get(name)!;
  });
}

export function measureFootprint(trace: Trace): Footprint {
  const { vmos, vmo, op, firstPage, pageCount } = trace;
  const owners = ownersOf(trace);
  const [files, anonymous, copies] = [new RangeUnion(), new RangeUnion(), new RangeUnion()];
  const add = (union: RangeUnion, owner: number, row: number): void => {
    const start = owner * PAGES_PER_OWNER + firstPage[row];
    union.add(start, start + pageCount[row]);
  };
  for (let row = 0; row < op.length; row++) {
    const isFile = vmos[vmo[row]].kind === 'pager';
    add(isFile ? files : anonymous, owners[vmo[row]], row);
    if (isFile && op[row] === TraceOp.write) add(copies, vmo[row], row);
  }
  const fileSizes = new Map<number, number>();
  vmos.forEach(({ kind, sizePages }, index) => {
    if (kind === 'pager')
      fileSizes.set(owners[index], Math.max(sizePages, fileSizes.get(owners[index]) ?? 0));
  });
  return {
    files: fileSizes.size,
    pageReferences: pageCount.reduce((sum, pages) => sum + pages, 0),
    filePages: files.size(),
    anonymousPages: anonymous.size(),
    copiedPages: copies.size(),
    wholeFilePages: [...fileSizes.values()].reduce((sum, pages) => sum + pages, 0),
  };
}
