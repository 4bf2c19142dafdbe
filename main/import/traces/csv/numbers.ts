export type DecimalMark = 'point' | 'comma';

const PLAIN_DIGITS = 15;
const FORMS: Record<DecimalMark, RegExp> = {
  point: /^[+-]?(?:\d+|[1-9]\d{0,2}(?:[, '’_]\d{3})+|(?=\.\d))(?:\.\d*)?(?:e[+-]?\d+)?$/i,
  comma: /^[+-]?(?:\d+|[1-9]\d{0,2}(?:[. '’_]\d{3})+|(?=,\d))(?:,\d*)?(?:e[+-]?\d+)?$/i,
};

/** The common case, several times faster than `Number`. NaN for anything but digits. */
function plainInteger(cell: string): number {
  if (cell.length === 0 || cell.length > PLAIN_DIGITS) return NaN;
  let value = 0;
  for (let at = 0; at < cell.length; at++) {
    const digit = cell.charCodeAt(at) - 48;
    if (digit < 0 || digit > 9) return NaN;
    value = value * 10 + digit;
  }
  return value;
}

const withoutGrouping = (mark: DecimalMark, text: string): string =>
  mark === 'point' ? text.replace(/[, '’_]/g, '') : text.replace(/[. '’_]/g, '').replace(',', '.');

function readWith(mark: DecimalMark, text: string, whole: boolean): number {
  if (!FORMS[mark].test(text)) return NaN;
  const value = Number(withoutGrouping(mark, text));
  return Number.isFinite(value) && (!whole || Number.isInteger(value)) ? value : NaN;
}

/**
 * Reads a file's numbers in whichever style they were saved. `1,234` is either of two values, so the
 * reader learns the decimal mark from the cells that allow only one.
 */
export class NumberReader {
  /** The first cell that could be read either way. It was read with a decimal point. */
  ambiguous?: { cell: string; line: number };
  private readonly marksSeen = new Set<DecimalMark>();

  constructor(private readonly statedMark?: DecimalMark) {}

  /** The mark that the file's other cells show, if they agree on one. */
  get evidentMark(): DecimalMark | undefined {
    return this.marksSeen.size === 1 ? [...this.marksSeen][0] : undefined;
  }

  /** The whole part and the fraction of a cell that was read as `value`, which keeps only some 15 digits. */
  exactly(cell: string, value: number): [whole: bigint, fraction: number] {
    const text = cell.normalize('NFKC').trim();
    if (/^(\d+|0x[\da-f]+)$/i.test(text)) return [BigInt(text), 0];
    const bare = withoutGrouping(readWith('point', text, false) === value ? 'point' : 'comma', text);
    const [, sign, whole, fraction = ''] = /^([+-]?)(\d+)(\.\d*)?$/.exec(bare) ?? [];
    return whole
      ? [BigInt(sign + whole), Number(`${sign}0${fraction}`)]
      : [BigInt(Math.trunc(value)), value % 1];
  }

  /** NaN if the cell is not a number, or not a whole one where it must be. */
  read(cell: string, whole: boolean, line: number): number {
    const plain = plainInteger(cell);
    if (!Number.isNaN(plain)) return plain;
    const text = cell.normalize('NFKC').trim();
    if (/^0x[\da-f]+$/i.test(text)) return Number(text);
    if (this.statedMark) return readWith(this.statedMark, text, whole);

    const [point, comma] = [readWith('point', text, whole), readWith('comma', text, whole)];
    if (Number.isNaN(point) !== Number.isNaN(comma))
      this.marksSeen.add(Number.isNaN(point) ? 'comma' : 'point');
    else if (Math.abs(point - comma) > 0) this.ambiguous ??= { cell: text, line };
    return Number.isNaN(point) ? comma : point;
  }
}
