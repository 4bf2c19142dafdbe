/** The units of a table's numbers: from the options, a row of units, or the columns' names. */
import { InputError } from '@engine/input/input-error';
import { grouped, quote } from '@engine/input/text';
import { KIB, MIB, NS_PER_MS, NS_PER_S, NS_PER_US } from '@engine/sim/units';
import { adviseOption, optionError, type ImportOptions } from '../../options';
import type { CsvLayout } from './layout';
import { bytesNamedBy, foldName, likelyField, NUMBER_FIELDS, TIME_HEADER, type NumberField } from './names';

/** Nanoseconds in one unit of time, and bytes in one unit of offset and of length. */
export type Units = Record<NumberField, number>;

const TIME_UNITS = new Map(Object.entries({ s: NS_PER_S, ms: NS_PER_MS, us: NS_PER_US, ns: 1 }));
const SIZE_UNITS = new Map(Object.entries({ '': 1, b: 1, kb: KIB, kib: KIB, mb: MIB, mib: MIB }));
const UNIT_WORD = /^((nano|micro|milli|[num])?s(ec(ond)?s?)?|[km]?i?b|(byte|page|sector|block)s?)$/;

/** A unit with an optional multiple, such as `100ns` or `4 KiB`. */
function statedUnit(field: NumberField, text: string): number {
  const units = field === 'time' ? TIME_UNITS : SIZE_UNITS;
  const [, multiple, word] = /^(\d{0,9})\s*(\p{L}*)$/u.exec(text) ?? [];
  const unit = word === undefined ? 0 : Number(multiple || 1) * (units.get(foldName(word)) ?? 0);
  if (unit > 0) return unit;
  const examples = field === 'time' ? 's, ms, us, ns or 100ns' : '1, 512 or 4KiB';
  throw optionError(`${field}Unit`, `${quote(text)} is not a unit`, `Use one such as ${examples}.`);
}

/** Whether these cells, just under the header, give units instead of values. */
export function isUnitsRow(cells: string[], { columns }: CsvLayout): boolean {
  const written = NUMBER_FIELDS.map((field) => cells[columns[field] ?? -1]?.trim()).filter(Boolean);
  const isUnit = (cell: string): boolean => /^[-–—]+$/.test(cell) || UNIT_WORD.test(foldName(cell));
  // An op has no unit. Where it is left out, other words are units too, to be refused by name.
  const lacksOp = columns.op !== undefined && foldName(cells[columns.op] ?? '') === '';
  return written.length > 0 && (lacksOp || written.every(isUnit)) && !/\d/.test(cells.join());
}

const timeUnitOfWord = (word: string): number | undefined =>
  TIME_UNITS.get(
    word
      .replace('micro', 'u')
      .replace(/^(.)(ano|illi)/, '$1')
      .replace(/ec(ond)?s?$/, ''),
  );

export function findUnits(
  layout: CsvLayout,
  unitsRow: string[],
  options: ImportOptions,
  file: string,
): Units {
  const unitOf = (field: NumberField): number => {
    const [at, stated] = [layout.columns[field], options[`${field}Unit`]];
    if (at === undefined && field === 'time') return NS_PER_MS;
    if (at === undefined) return 1;
    if (stated) return statedUnit(field, stated);

    const [name, word] = [layout.header?.[at], unitsRow[at]].map((cell) => foldName(cell ?? ''));
    const refuse = (message: string): InputError => {
      const question =
        field === 'time'
          ? 'whether it counts s, ms, us, ns or a multiple such as 100ns'
          : 'how many bytes each one is';
      const advice = adviseOption(`${field}Unit`, (option) => `Say ${question}, with ${option}.`);
      return new InputError({ file, key: layout.header?.[at] || field, message, ...advice });
    };
    const [ofName, ofRow] =
      field === 'time'
        ? [TIME_UNITS.get(TIME_HEADER.exec(name)?.[1] ?? ''), timeUnitOfWord(word)]
        : [likelyField(name) ? bytesNamedBy(name) : undefined, bytesNamedBy(word)];
    if (word && (ofRow === undefined || (ofName && ofName !== ofRow)))
      throw refuse(`The unit ${quote(unitsRow[at])} does not fit the column`);
    if (field === 'time' && !ofRow && !ofName) throw refuse('The column has no unit');
    // Pages, sectors and blocks differ in size between systems, so a name alone does not settle it.
    if (field !== 'time' && (ofRow === undefined ? (ofName ?? 1) !== 1 : Number.isNaN(ofRow)))
      throw refuse('The column does not seem to count bytes');
    return ofRow ?? ofName ?? 1;
  };
  return { time: unitOf('time'), offset: unitOf('offset'), length: unitOf('length') };
}

function unitText(field: NumberField, unit: number): string {
  if (field !== 'time') return unit === 1 ? 'bytes' : `units of ${grouped(unit)} bytes`;
  const [word, ns] = [...TIME_UNITS].find(([, each]) => unit % each === 0)!;
  return unit === ns ? word : `units of ${grouped(unit / ns)} ${word}`;
}

/** One sentence, or none for a table without numbers. */
export function describeUnits({ columns, header }: CsvLayout, units: Units): string[] {
  const parts = NUMBER_FIELDS.flatMap((field) => {
    const at = columns[field];
    if (at === undefined) return [];
    return `${field} (${header?.[at] ? quote(header[at]) : `column ${at + 1}`}) in ${unitText(field, units[field])}`;
  });
  return parts.length > 0 ? [`Units: ${parts.join(', ')}.`] : [];
}
