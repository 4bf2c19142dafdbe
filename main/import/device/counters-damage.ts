/** Tells a row of counters that has lost or gained digits, though it has a number in every cell. */
import { PAGE_BYTES } from '@engine/sim/units';
import type { Counters } from './counters-series';

/** The kernel counts these in pages. */
const PAGED = /^(total|free|free_loaned|vmo_reclaim_\w+)_bytes$/;
/** A digit lost or gained changes a number tenfold. Half of that leaves room for real change. */
const SUSPECT_RATIO = 5;

const isPages = (bytes: number): boolean => bytes % PAGE_BYTES === 0;

function fitsInRam(counters: Counters): boolean {
  const {
    total_bytes: total = Infinity,
    free_bytes: free = 0,
    vmo_reclaim_total_bytes: reclaimable,
    vmo_reclaim_newest_bytes: newest = 0,
  } = counters;
  return free + (reclaimable ?? 0) <= total && newest <= (reclaimable ?? total);
}

const exceedsRam = ({ total_bytes: total = Infinity, ...others }: Counters): boolean =>
  Object.entries(others).some(([name, bytes = 0]) => name.endsWith('_bytes') && bytes > total);

/** For the last cell of a file that has no final line end. `before` is the row above. */
export function mayLackDigits(name: string, row: Counters, before?: Counters): boolean {
  const [value, earlier] = [row[name], before?.[name]];
  if (value === undefined) return earlier !== undefined;
  if (value === 0) return false;
  if (PAGED.test(name) && !isPages(value) && isPages(earlier ?? 0)) return true;
  return value * SUSPECT_RATIO <= (earlier ?? 0) && fitsInRam({ ...row, [name]: value * 10 });
}

/** A time far from two neighbours that are in order, as when a row is cut within its time and the next runs on. */
function hasStrayTime(time: number, before?: number, after?: number): boolean {
  if (before !== undefined && after !== undefined)
    return before <= after && (time >= after * SUSPECT_RATIO || time * SUSPECT_RATIO <= before);
  // With one neighbour, the time must also end in one that lies near that neighbour's.
  const near = before ?? after ?? 0;
  const digits = String(Math.round(near)).length;
  const endings = [digits - 1, digits, digits + 1].map((count) => time % 10 ** count);
  const isNear = (ending: number): boolean => ending > near / 2 && ending < near * 2;
  return near > 0 && time >= near * 9 && (time > Number.MAX_SAFE_INTEGER || endings.some(isNear));
}

/** Where the neighbours have the same fault, it lies in the file's units and not in this row. */
export function isDamaged(row: Counters, before?: Counters, after?: Counters, lastName = ''): boolean {
  const neighbours = [before, after].filter((each) => each !== undefined);
  if (neighbours.length === 0) return false;
  if (!(lastName in row) && neighbours.every((other) => lastName in other)) return true;
  if (exceedsRam(row) && !neighbours.every(exceedsRam)) return true;
  if (hasStrayTime(row.boot_time!, before?.boot_time, after?.boot_time)) return true;
  return Object.entries(row).some(
    ([name, value = 0]) =>
      !isPages(value) &&
      PAGED.test(name) &&
      neighbours.every(({ [name]: other = 0 }) => isPages(other) && value * SUSPECT_RATIO <= other),
  );
}
