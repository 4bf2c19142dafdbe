/** Fits the offsets of large disks and 64-bit address spaces into VMOs, by shortening what no row uses. */
import { PAGES_PER_TABLE } from '@engine/kernel/storage/page-table-layout';
import { LIMITS } from '@engine/input/limits';
import { GIB, PAGE_BYTES } from '@engine/sim/units';
import { TraceOp, type TraceVmo } from '@engine/workload/inputs';
import { ownersOf } from './footprint';
import { RangeUnion } from './range-union';
import { firstIndexOf, type RowStore } from './row-store';

const VMO_PAGES = LIMITS.vmoBytes / PAGE_BYTES;
/** The replaying process has 4 TiB, some of which goes to aligning its mappings. */
const MAPPED_PAGES = 3.75 * VMO_PAGES;
/** Pages move by whole page tables, so they keep their neighbours in a table and in read-ahead. */
const BLOCK_PAGES = PAGES_PER_TABLE;
/** Wide enough that a sparse file is still plainly sparse. */
const WIDEST_GAP_BLOCKS = GIB / PAGE_BYTES / BLOCK_PAGES;

/** Where each piece starts once no gap is wider than `gapBlocks`. */
function placePieces([starts, ends]: Float64Array[], gapBlocks: number): Float64Array {
  let removed = 0;
  return starts.map((start, at) => {
    removed += Math.max(0, start - (ends[at - 1] ?? 0) - gapBlocks);
    return start - removed;
  });
}

/** Moves the rows' pages and resizes the VMOs, if they do not fit as they are. */
export function closeGaps(rows: RowStore, vmos: TraceVmo[]): 'fits' | 'moved' | 'too-large' {
  if (vmos.reduce((sum, { sizePages }) => sum + sizePages, 0) <= VMO_PAGES) return 'fits';
  // A file that is written is mapped twice: as itself, and as the private copy.
  const mappings = vmos.map(() => 1);
  const owners = ownersOf({ vmos });
  const unions = new Map<number, RangeUnion>();
  rows.forEach((vmo, firstPage, pageCount, op) => {
    if (op === TraceOp.write && vmos[vmo].kind === 'pager') mappings[vmo] = 2;
    if (!unions.has(owners[vmo])) unions.set(owners[vmo], new RangeUnion());
    unions
      .get(owners[vmo])!
      .add(Math.floor(firstPage / BLOCK_PAGES), Math.ceil((firstPage + pageCount) / BLOCK_PAGES));
  });
  const fit = (sizes: number[]): boolean =>
    sizes.every((pages) => pages <= VMO_PAGES) &&
    sizes.reduce((sum, pages, vmo) => sum + pages * mappings[vmo], 0) <= MAPPED_PAGES;
  if (fit(vmos.map(({ sizePages }) => sizePages))) return 'fits';

  const pieces = new Map([...unions].map(([owner, union]) => [owner, union.pieces()]));
  for (let gapBlocks = WIDEST_GAP_BLOCKS; gapBlocks >= 0.5; gapBlocks /= 2) {
    const places = new Map(
      [...pieces].map(([owner, each]) => [owner, placePieces(each, Math.floor(gapBlocks))]),
    );
    const moved = (vmo: number, page: number): number => {
      const [starts] = pieces.get(owners[vmo])!;
      const at = firstIndexOf(starts, Math.floor(page / BLOCK_PAGES) + 1) - 1;
      return page - (starts[at] - places.get(owners[vmo])![at]) * BLOCK_PAGES;
    };
    const sizes = vmos.map(({ sizePages }, vmo) => sizePages && moved(vmo, sizePages - 1) + 1);
    if (!fit(sizes)) continue;
    rows.movePages(moved);
    sizes.forEach((pages, vmo) => (vmos[vmo].sizePages = pages));
    return 'moved';
  }
  return 'too-large';
}
