import { formatCount } from '@engine/analysis/format';
import { readQuantity } from '@engine/experiment/format/quantity';
import { InputError } from '@engine/input/input-error';
import { nearest, suggest } from '@engine/input/suggest';
import { quote } from '@engine/input/text';
import { KIB, MIB, NS_PER_MS, NS_PER_S, NS_PER_US } from '@engine/sim/units';
import { TraceOp, type Trace } from '@engine/workload/inputs';
import { LineTally, quotedList, type Account } from '../account';
import { optionError, type ImportOptions, type OptionName } from '../options';
import { FIELDS, foldName, TIME_HEADER, type CsvLayout, type Field } from './csv-layout';
import type { NumberReader } from './csv-numbers';
import { KINDS, opWords, SCSI_OPS, SKIP } from './csv-words';
import { TraceBuilder } from './trace-builder';

const TIME_UNITS = new Map(Object.entries({ ns: 1, us: NS_PER_US, ms: NS_PER_MS, s: NS_PER_S }));
const SIZE_UNITS = new Map(Object.entries({ '': 1, b: 1, kb: KIB, kib: KIB, mb: MIB, mib: MIB }));

const ASSUMED_WITHOUT: Record<Exclude<Field, 'offset'>, string> = {
  time: 'rows are 1 ms apart',
  process: 'one process makes every reference',
  vmo: 'every row refers to one VMO',
  kind: 'every VMO is a pager-backed file',
  length: 'each row touches one page',
  op: 'every row is a read',
};

/** A unit with an optional multiple, such as `100ns` or `4 KiB`. */
function unitOf(name: OptionName, text: string, units: Map<string, number>): number {
  const [, multiple, word] = /^(\d{0,9})\s*(\p{L}*)$/u.exec(text) ?? [];
  const unit = word === undefined ? 0 : Number(multiple || 1) * (units.get(foldName(word)) ?? 0);
  if (unit > 0) return unit;
  const examples = units === TIME_UNITS ? 's, ms, us, ns or 100ns' : '1, 512 or 4KiB';
  throw optionError(name, `${quote(text)} is not a unit`, `Use one such as ${examples}.`);
}

const cleanName = (cell: string): string =>
  cell
    .replaceAll('\0', '')
    .trim()

    .normalize('NFC');

const isBlank = (cell: string): boolean => cell.trim() === '';

/** Turns the rows below a CSV's header into page references. */
export class CsvReferences {
  private readonly builder: TraceBuilder;
  private readonly units: { timeNs: number; offsetBytes: number; lengthBytes: number };
  private readonly opWords: Map<string, number>;
  /** Keyed by cells as written, so that each spelling is cleaned and checked once. */
  private readonly opsSeen = new Map<string, number>();
  private readonly vmosSeen = new Map<string, Map<string, { kindCell: string; index: number }>>();
  private readonly comments = new LineTally();
  private readonly emptyRanges = new LineTally();
  private readonly unwanted = new LineTally();
  /** Columns that give no field, and whether any row has a value there. */
  private readonly spareColumns: { at: number; hasValues: boolean }[];
  private sawScsi = false;
  private line = 0;

  constructor(
    private readonly file: string,
    private readonly layout: CsvLayout,
    private readonly options: ImportOptions,
    private readonly numbers: NumberReader,
  ) {
    this.builder = new TraceBuilder(file);
    this.opWords = opWords(options);
    const used = Object.values(layout.columns);
    this.spareColumns = Array.from({ length: layout.width }, (_, at) => ({ at, hasValues: false })).filter(
      ({ at }) => !used.includes(at),
    );
    this.units = {
      timeNs: this.timeUnitNs(),
      offsetBytes: unitOf('offsetUnit', options.offsetUnit ?? '1', SIZE_UNITS),
      lengthBytes: unitOf('lengthUnit', options.lengthUnit ?? '1', SIZE_UNITS),
    };
  }

  addRow(cells: string[], line: number): void {
    this.builder.line = this.line = line;
    const { columns, width } = this.layout;
    if ((cells.length !== width || isBlank(cells[0])) && !this.isReference(cells)) return;
    for (const spare of this.spareColumns) spare.hasValues ||= !isBlank(cells[spare.at] ?? '');
    const op = columns.op === undefined ? TraceOp.read : this.op(cells[columns.op]);
    if (op === SKIP) return this.unwanted.add(line, cells.join(this.layout.delimiter));
    const time =
      columns.time === undefined ? this.builder.rowCount : this.number('time', cells[columns.time]);
    const offsetBytes = this.offset(cells[columns.offset!]) * this.units.offsetBytes;
    const lengthBytes =
      columns.length === undefined
        ? 1
        : this.number('length', cells[columns.length]) * this.units.lengthBytes;
    if (lengthBytes === 0) return this.emptyRanges.add(line, cells.join(this.layout.delimiter));
    this.builder.add(time * this.units.timeNs, this.vmo(cells), offsetBytes, lengthBytes, op);
  }

  finish(account: Account): Trace {
    const { columns, header = [] } = this.layout;
    for (const field of FIELDS) {
      if (field === 'offset' || columns[field] !== undefined) continue;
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

  private timeUnitNs(): number {
    const { columns, header } = this.layout;
    if (columns.time === undefined) return NS_PER_MS;
    const unit = this.options.timeUnit ?? TIME_HEADER.exec(foldName(header?.[columns.time] ?? ''))?.[1];
    if (unit) return unitOf('timeUnit', unit, TIME_UNITS);
    throw this.error(
      'time',
      'The column has no unit',
      'Name it time_us, or give --time-unit s, ms, us or ns.',
    );
  }

  /** The slow look at a row that starts oddly or has an odd width. */
  private isReference(cells: string[]): boolean {
    const { width, columns, delimiter } = this.layout;
    if (cells.every(isBlank)) return false;
    // A full row that starts with # is more likely a spreadsheet's #REF! than a comment.
    if (/^\s*(#|```)/.test(cells[0]) && cells.length !== width) {
      this.comments.add(this.line, cells.join(delimiter));
      return false;
    }
    if (cells.length > Math.max(...Object.values(columns)) && cells.slice(width).every(isBlank)) return true;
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
    if (sized) return sized.value / this.units[field === 'offset' ? 'offsetBytes' : 'lengthBytes'];
    if (isBlank(cell)) throw this.error(field, 'The value is missing');
    const isBareHex = field === 'offset' && /^\s*[\da-f]+\s*$/i.test(cell);
    const suggestion = isBareHex ? 'Write hexadecimal with 0x, or import with --offset-base 16.' : undefined;
    throw this.error(
      field,
      `${quote(cell)} is not a ${isTime ? 'number' : 'whole number from 0 up'}`,
      suggestion,
    );
  }

  private offset(cell: string): number {
    const isBareHex = this.options.offsetBase === '16' && !/^\s*(0x|$)/i.test(cell);
    return this.number('offset', isBareHex ? `0x${cell.trim()}` : cell);
  }

  private op(cell: string): number {
    let op = this.opsSeen.get(cell);
    if (op !== undefined) return op;
    if (isBlank(cell)) throw this.error('op', 'The value is missing');
    const word = foldName(cell);
    op = this.opWords.get(word) ?? SCSI_OPS.get(word);
    if (op === undefined) {
      const ops = Object.keys(TraceOp);
      const mapIt = `Use ${ops.join(', ')}, or import with its meaning, as in --ops VALUE=read or VALUE=skip.`;
      throw this.error('op', `${quote(cell)} is not an op`, nearest(word, ops) ? suggest(word, ops) : mapIt);
    }
    this.sawScsi ||= !this.opWords.has(word);
    this.opsSeen.set(structuredClone(cell), op);
    return op;
  }

  private vmo(cells: string[]): number {
    const { columns } = this.layout;
    const processCell = columns.process === undefined ? 'program' : cells[columns.process];
    const nameCell = columns.vmo === undefined ? 'data' : cells[columns.vmo];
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
      throw this.error('kind', `${quote(kindCell)} is not a kind`, suggest(kindCell, ['pager', 'anonymous']));
    const index = this.builder.vmoIndex(process, name, kind);
    if (!ofProcess) this.vmosSeen.set(structuredClone(processCell), (ofProcess = new Map()));
    ofProcess.set(structuredClone(nameCell), { kindCell, index });
    return index;
  }

  private error(field: Field, message: string, suggestion?: string): InputError {
    const key = this.layout.header?.[this.layout.columns[field]!] || field;
    return new InputError({ file: this.file, line: this.line || undefined, key, message, suggestion });
  }
}
