/** Tells whether the last row of a file without a final line end is whole, from the rows above it. */
import type { CsvLayout } from './layout';
import { NUMBER_FIELDS } from './names';
import { hasOpenQuote, splitLine } from './rows';

const REMEMBERED_ROWS = 256;
/** Bytes of a page and of a sector. */
const ALIGNMENTS = [4096, 512];

/** Whether one or two more digits could make the number a multiple of `alignment`. */
function growsIntoMultiple(cell: string, alignment: number): boolean {
  const radix = /^0x/i.test(cell) ? 16 : 10;
  return [radix, radix ** 2].some((scale) => (Number(cell) * scale + scale - 1) % alignment < scale);
}

function isWholeValue(cell: string, earlier: string[], isNumber: boolean): boolean {
  if (cell === '') return earlier.includes('');
  const same = earlier.filter((each) => each === cell).length;
  const longer = earlier.filter((each) => each !== cell && each.startsWith(cell)).length;
  if (same > 0 && same >= longer) return true;
  if (!isNumber || cell === '0') return longer === 0;
  if (/^0x$|[.,e+-]$/i.test(cell) && !/^(0x)?[\da-f]{2,}$/i.test(cell)) return false;
  const values = earlier.map(Number);
  const alignment = ALIGNMENTS.find(
    (bytes) => values.some(Boolean) && values.every((each) => each % bytes === 0),
  );
  if (alignment && Number(cell) % alignment === 0) return longer === 0 || same > 0 || alignment > 512;
  if (longer > 0 || (alignment && growsIntoMultiple(cell, alignment))) return false;
  return earlier.filter((each) => each.length > cell.length).length <= earlier.length / 2;
}

export class LastRow {
  private readonly recent: string[][] = [];
  private rowCount = 0;

  constructor(private readonly layout: CsvLayout) {}

  remember(cells: string[]): void {
    if (cells.length > 1 || cells[0] !== '') this.recent[this.rowCount++ % REMEMBERED_ROWS] = cells;
  }

  /** With no row above it, a row is left to be read or refused. */
  seemsCut(text: string): boolean {
    const { columns, joined, width, delimiter } = this.layout;
    const cells = splitLine(text, delimiter);
    const rows = this.recent.filter((row) => !isComment(row));
    if (rows.length === 0 || isComment(cells) || cells.length > width || cells.join('').trim() === '')
      return false;
    if (hasOpenQuote(text, delimiter)) return true;
    if (text.endsWith('"') && cells.length === width) return false;
    if (cells.length < width && rows.every((row) => row.length !== cells.length)) return true;
    const at = cells.length - 1;
    if (![...Object.values(columns), ...Object.values(joined).flat()].includes(at)) return false;
    const cell = cells[at].trim();
    const earlier = rows.flatMap((row) => row[at]?.trim() ?? []);
    if (at === columns.op || at === columns.kind) return isStartOfWord(cell, earlier);
    const isNumber = NUMBER_FIELDS.some((field) => columns[field] === at);
    return !isWholeValue(cell, earlier, isNumber);
  }
}

const isComment = (cells: string[]): boolean => /^\s*(#|```)/.test(cells[0]);

const WORDS = ['read', 'write', 'execute', 'prefetch', 'pager', 'anonymous'];

function isStartOfWord(cell: string, earlier: string[]): boolean {
  if (earlier.includes(cell)) return false;
  // Where ops are written as `R` and `W`, one letter is a whole word.
  const words = earlier.every((each) => each.length <= 2) ? earlier : [...earlier, ...WORDS];
  const isFlag = /^[RW]$/.test(cell) && words === earlier;
  return (
    !isFlag &&
    words.some((word) => word.length > cell.length && word.toLowerCase().startsWith(cell.toLowerCase()))
  );
}
