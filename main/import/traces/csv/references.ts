import { formatCount } from '@engine/analysis/format';
import { readQuantity } from '@engine/experiment/format/quantity';
import { InputError } from '@engine/input/input-error';
import { nearest, suggest } from '@engine/input/suggest';
import { grouped, quote } from '@engine/input/text';
import { PAGE_BYTES, pageAt, pagesFor } from '@engine/sim/units';
import { TraceOp, type Trace } from '@engine/workload/inputs';
import { LineTally, quotedList, type Account } from '../../account';
import { READ_LIMITS } from '../../limits';
import { adviseOption, adviseValues, type Advice, type ImportOptions } from '../../options';
import type { CsvLayout } from './layout';
import { FIELDS, foldName, type Field } from './names';
import type { NumberReader } from './numbers';
import { SPACES } from './rows';
import type { Units } from './units';
import { KINDS, opWords, rwbsOp, SCSI_OPS, SKIP } from './words';
import { TraceBuilder } from '../trace-builder';

/** Up to here, a floating-point time is right to a fraction of a nanosecond. */
const EXACT_NS = 2 ** 50;

const ASSUMED_WITHOUT: Record<Field, string> = {
  time: 'rows are 1 ms apart',
  process: 'one process makes every reference',
  vmo: 'every row refers to one VMO',
  kind: 'every VMO is a pager-backed file',
  offset: 'each row starts at the beginning of its VMO',
  length: 'each row touches one page',
  op: 'every row is a read',
};

const cleanName = (cell: string): string => cell.replaceAll('\0', '').trim().normalize('NFC');

const isBlank = (cell: string): boolean => cell.trim() === '';

/** Turns the rows below a CSV's header into page references. */
export class CsvReferences {
  private readonly builder: TraceBuilder;
  private readonly opWords: Map<string, number>;
  /** Keyed by cells as written, so that each spelling is cleaned and checked once. */
  private readonly opsSeen = new Map<string, number>();
  private readonly vmosSeen = new Map<string, Map<string, { kindCell: string; index: number }>>();
  private readonly comments = new LineTally();
  private readonly emptyRanges = new LineTally();
  private readonly unwanted = new LineTally();
  /** Columns that give no field, and whether any row has a value there. */
  private readonly spareColumns: { at: number; hasValues: boolean }[];
  private readonly usedColumns: number[];
  private sawScsi = false;
  private line = 0;
  private emptyLines = 0;
  /** In the file's unit. Dates are counted from the first row's, since they have too many digits to keep. */
  private timeOrigin?: bigint;

  constructor(
    private readonly file: string,
    private readonly layout: CsvLayout,
    private readonly units: Units,
    private readonly options: ImportOptions,
    private readonly numbers: NumberReader,
  ) {
    this.builder = new TraceBuilder(file);
    this.opWords = opWords(options);
    this.usedColumns = [...Object.values(layout.columns), ...Object.values(layout.joined).flat()];
    this.spareColumns = Array.from({ length: layout.width }, (_, at) => ({ at, hasValues: false })).filter(
      ({ at }) => !this.usedColumns.includes(at),
    );
  }

  addRow(cells: string[], line: number): void {
    this.builder.line = this.line = line;
    const { columns, width } = this.layout;
    const isOdd = cells.length !== width || isBlank(cells[0]) || cells[0][0] === '#';
    if (isOdd && !this.isReference(cells)) return this.countEmptyLine();
    for (const spare of this.spareColumns) spare.hasValues ||= !isBlank(cells[spare.at] ?? '');
    const op = columns.op === undefined ? TraceOp.read : this.op(cells[columns.op]);
    if (op === SKIP) return this.unwanted.add(line, cells.join(this.layout.delimiter));
    const timeNs =
      columns.time === undefined ? this.builder.rowCount * this.units.time : this.timeNs(cells[columns.time]);
    const offsetCell = columns.offset === undefined ? '0' : this.withBase(cells[columns.offset]);
    const offset = this.number('offset', offsetCell);
    const lengthBytes =
      columns.length === undefined ? 1 : this.number('length', cells[columns.length]) * this.units.length;
    if (lengthBytes === 0) return this.emptyRanges.add(line, cells.join(this.layout.delimiter));
    const offsetBytes = offset * this.units.offset;
    let [firstPage, bytesIntoPage] = [pageAt(offsetBytes), offsetBytes % PAGE_BYTES];
    if (offsetBytes > Number.MAX_SAFE_INTEGER) {
      const exactBytes = this.numbers.exactly(offsetCell, offset)[0] * BigInt(this.units.offset);
      [firstPage, bytesIntoPage] = [
        Number(exactBytes / BigInt(PAGE_BYTES)),
        Number(exactBytes % BigInt(PAGE_BYTES)),
      ];
    }
    this.builder.addPages(timeNs, this.vmo(cells), firstPage, pagesFor(bytesIntoPage + lengthBytes), op);
  }

  finish(account: Account): Trace {
    const { columns, header = [] } = this.layout;
    for (const field of FIELDS) {
      if (columns[field] !== undefined) continue;
      account.assumed.push(`With no ${field} column, ${ASSUMED_WITHOUT[field]}.`);
    }
    if (this.sawScsi) account.assumed.push('The ops are SCSI opcodes: 28 is a read and 2a a write.');
    const unused = this.spareColumns
      .filter(({ hasValues }) => hasValues)
      .map(({ at }) => header[at] || `column ${at + 1}`);
    if (unused.length > 0) account.skipped.push(`Columns that are not used: ${quotedList(unused)}.`);
    account.skipped.push(
      ...this.comments.describe('of comment'),
      ...this.emptyRanges.describe('with a length of 0'),
      ...this.unwanted.describe('whose op is mapped to skip'),
    );
    return this.builder.finish(account);
  }

  private timeNs(cell: string): number {
    const value = this.number('time', cell);
    const isSmall = Math.abs(value * this.units.time) < EXACT_NS;
    this.timeOrigin ??= isSmall ? 0n : this.numbers.exactly(cell, value)[0];
    if (isSmall && this.timeOrigin === 0n) return value * this.units.time;
    const [whole, fraction] = this.numbers.exactly(cell, value);
    return (Number(whole - this.timeOrigin) + fraction) * this.units.time;
  }

  private countEmptyLine(): void {
    if (++this.emptyLines <= READ_LIMITS.blankOrCommentLines + 2 * this.builder.rowCount) return;
    throw this.builder.error(
      `The file has more than the limit of ${grouped(READ_LIMITS.blankOrCommentLines)} blank or comment lines`,
    );
  }

  /** The slow look at a row that starts oddly or has an odd width. */
  private isReference(cells: string[]): boolean {
    const { width, delimiter } = this.layout;
    if (cells.every(isBlank)) return false;
    // A full row that starts with # is more likely a spreadsheet's #REF! than a comment.
    if (/^\s*(#|```)/.test(cells[0]) && (cells.length !== width || delimiter === SPACES)) {
      this.comments.add(this.line, cells.join(delimiter));
      return false;
    }
    // Between spaces, a missing value leaves no empty cell, and shifts the later ones.
    const fewestCells = delimiter === SPACES ? width : Math.max(...this.usedColumns) + 1;
    if (cells.length >= fewestCells && cells.slice(width).every(isBlank)) return true;
    throw this.builder.error(
      `The row ${quote(cells.join(delimiter))} has ${formatCount(cells.length, 'value')} where ${width} are expected`,
      cells.length > width ? `Put a value that holds ${quote(delimiter)} in quotation marks.` : undefined,
    );
  }

  private number(field: Field, cell: string): number {
    const isTime = field === 'time';
    const value = this.numbers.read(cell, !isTime, this.line);
    if (value >= 0 || (isTime && value < 0)) return value;
    const sized = isTime || !/^[\d. ]+[kmg]i?b?\s*$/i.test(cell) ? undefined : readQuantity(cell);
    if (sized) return sized.value / this.units[field === 'offset' ? 'offset' : 'length'];
    if (isBlank(cell)) throw this.error(field, 'The value is missing');
    const isBareHex = field === 'offset' && /^\s*[\da-f]+\s*$/i.test(cell);
    const advice = isBareHex
      ? adviseValues('Write hexadecimal with 0x, or import with', { offsetBase: '16' })
      : {};
    throw this.error(
      field,
      `${quote(cell)} is not a ${isTime ? 'number' : 'whole number from 0 up'}`,
      advice,
    );
  }

  private withBase(cell: string): string {
    const isBareHex = this.options.offsetBase === '16' && !/^\s*(0x|$)/i.test(cell);
    return isBareHex ? `0x${cell.trim()}` : cell;
  }

  private op(cell: string): number {
    let op = this.opsSeen.get(cell);
    if (op !== undefined) return op;
    if (isBlank(cell)) throw this.error('op', 'The value is missing');
    const word = foldName(cell);
    op = this.opWords.get(word) ?? SCSI_OPS.get(word) ?? rwbsOp(cell);
    if (op === undefined) {
      const ops = Object.keys(TraceOp);
      const mapIt = adviseOption(
        'ops',
        (option) =>
          `Use ${ops.join(', ')}, or give its meaning with ${option}, as VALUE=OP, where OP may also be skip.`,
      );
      throw this.error(
        'op',
        `${quote(cell)} is not an op`,
        nearest(word, ops) ? { suggestion: suggest(word, ops) } : mapIt,
      );
    }
    this.sawScsi ||= !this.opWords.has(word) && SCSI_OPS.has(word);
    this.opsSeen.set(structuredClone(cell), op);
    return op;
  }

  private nameIn(cells: string[], field: 'process' | 'vmo'): string | undefined {
    const { columns, joined } = this.layout;
    const parts = joined[field]?.map((at) => cleanName(cells[at]));
    if (!parts) return columns[field] === undefined ? undefined : cells[columns[field]];
    // Escaped, so that different parts never join into the same name.
    return parts.every(isBlank) ? '' : parts.map((part) => part.replace(/[+\\]/g, '\\$&')).join('+');
  }

  private vmo(cells: string[]): number {
    const { columns } = this.layout;
    const processCell = this.nameIn(cells, 'process') ?? 'program';
    const nameCell = this.nameIn(cells, 'vmo') ?? 'data';
    const kindCell = columns.kind === undefined ? 'pager' : cells[columns.kind];
    let ofProcess = this.vmosSeen.get(processCell);
    const seen = ofProcess?.get(nameCell);
    if (seen?.kindCell === kindCell) return seen.index;

    const [process, name, kind] = [
      cleanName(processCell),
      cleanName(nameCell),
      KINDS.get(foldName(kindCell)),
    ];
    if (process === '' || name === '')
      throw this.error(name === '' ? 'vmo' : 'process', 'The name is missing');
    if (!kind)
      throw this.error('kind', `${quote(kindCell)} is not a kind`, {
        suggestion: suggest(kindCell, ['pager', 'anonymous']),
      });
    const index = this.builder.vmoIndex(process, name, kind);
    if (!ofProcess) this.vmosSeen.set(structuredClone(processCell), (ofProcess = new Map()));
    ofProcess.set(structuredClone(nameCell), { kindCell, index });
    return index;
  }

  private error(field: Field, message: string, advice?: Advice): InputError {
    const key = this.layout.header?.[this.layout.columns[field]!] || field;
    return new InputError({ file: this.file, line: this.line || undefined, key, message, ...advice });
  }
}
