/** Finds a CSV's header and separator, and which column holds each field of a page reference. */
import { InputError } from '@engine/input/input-error';
import { nearest, suggest } from '@engine/input/suggest';
import { quote } from '@engine/input/text';
import { quotedList } from '../account';
import { optionError, optionPairs, type ImportOptions } from '../options';
import { splitLine } from './csv-rows';

export const FIELDS = ['time', 'process', 'vmo', 'kind', 'offset', 'length', 'op'] as const;
export type Field = (typeof FIELDS)[number];

export interface CsvLayout {
  delimiter: string;
  /** Absent where the columns are mapped by number and the first row is data. */
  header?: string[];
  /** Cells in a row. */
  width: number;
  /** From 0. */
  columns: Partial<Record<Field, number>>;
}

type Mapping = Map<Field, string>;

const DELIMITERS = [',', ';', '\t', '|'];

/** `Time (µs)` and `time_us` are the same name. */
export const foldName = (name: string): string =>
  name
    .normalize('NFKC')
    .toLowerCase()
    .replace('μ', 'u')
    .replace(/[^\p{L}\p{N}]/gu, '');

export const TIME_HEADER = /^time(?:stamp)?(ns|us|ms|s)?$/;

/** Names that other tools use. They are only ever suggested, since their units are not known. */
const LIKELY_NAMES: Partial<Record<Field, RegExp>> = {
  time: /^(ts|clock|.*time.*)$/,
  vmo: /^(file|filename|path|object|device|disk|volume)/,
  offset: /^(lbn|lba|block|sector|page|pos|addr|.*offset)/,
  length: /^(len|bytes|.*size)/,
  op: /^(type|operation|opcode|rw|access)/,
};

export function parseMapping({ columns }: ImportOptions): Mapping {
  const mapping: Mapping = new Map();
  for (const [name, column] of optionPairs('columns', columns)) {
    const field = FIELDS.find((known) => isNamedFor(known, foldName(name)));
    if (!field) throw optionError('columns', `${quote(name)} is not a field`, suggest(name, FIELDS));
    if (mapping.has(field)) throw optionError('columns', `${field} is given twice`);
    mapping.set(field, column);
  }
  return mapping;
}

const isNamedFor = (field: Field, name: string): boolean =>
  field === 'time' ? TIME_HEADER.test(name) : name === field || name === `${field}bytes`;

const isNumber = (column: string): boolean => /^[1-9]\d*$/.test(column);
const startsLikeNumber = (cell = ''): boolean => /^\s*(\d|[\da-f]+\s*$)/i.test(cell);

interface Candidate extends CsvLayout {
  line: number;
  cells: string[];
  missing: Field[];
  repeated?: Field;
}

function candidate(text: string, line: number, delimiter: string, mapping: Mapping): Candidate {
  const cells = splitLine(text, delimiter).map((cell) => cell.trim());
  const names = cells.map(foldName);
  const columns: CsvLayout['columns'] = {};
  let repeated: Field | undefined;
  // Mapped fields go first, and keep their columns from fields that merely share the name.
  for (const field of new Set([...mapping.keys(), ...FIELDS])) {
    const stated = mapping.get(field);
    const wanted = stated && foldName(stated);
    const matches = [...names.keys()].filter((at) => {
      if (stated) return isNumber(stated) ? at === Number(stated) - 1 : names[at] === wanted;
      return isNamedFor(field, names[at]) && !Object.values(columns).includes(at);
    });
    if (matches.length > 0) columns[field] = matches[0];
    if (matches.length > 1) repeated = field;
  }
  const required = mapping.size > 0 ? new Set<Field>(['offset', ...mapping.keys()]) : FIELDS;
  const missing = [...required].filter((field) => columns[field] === undefined);
  const isData = [...mapping.values()].every(isNumber) && startsLikeNumber(cells[columns.offset ?? -1]);
  return {
    delimiter,
    header: isData ? undefined : cells,
    width: cells.length,
    columns,
    line,
    cells,
    missing,
    repeated,
  };
}

/** The layout that the first of these lines to name every needed column gives, and that line's number. */
export function findLayout(lines: string[], mapping: Mapping, file: string): CsvLayout & { line: number } {
  let best: Candidate | undefined;
  for (const [index, text] of lines.entries()) {
    if (text.trim() === '') continue;
    const readings = DELIMITERS.map((delimiter) => candidate(text, index + 1, delimiter, mapping));
    const next = readings.sort(byFit)[0];
    if (next.missing.length === 0) {
      if (!next.repeated) return next;
      const suggestion = 'Remove one, or choose by number with --columns.';
      throw new InputError({
        file,
        line: next.line,
        message: `Two columns give ${next.repeated}`,
        suggestion,
      });
    }
    if (!best || byFit(next, best) < 0) best = next;
  }
  throw best
    ? missingColumnsError(best, mapping, file)
    : new InputError({ file, message: 'The file is empty' });
}

const byFit = (a: Candidate, b: Candidate): number =>
  a.missing.length - b.missing.length || b.width - a.width;

function missingColumnsError(
  { cells, missing, line }: Candidate,
  mapping: Mapping,
  file: string,
): InputError {
  const wanted = missing.map((field) => mapping.get(field) ?? (field === 'time' ? 'time_us' : field));
  const message = `No column is named ${quotedList(wanted)}; the row has ${quotedList(cells)}`;
  if (mapping.has(missing[0]))
    return new InputError({ file, line, message, suggestion: suggest(wanted[0], cells) });

  const guesses = missing.flatMap((field) => {
    const others = cells.filter((cell) => !FIELDS.some((known) => isNamedFor(known, foldName(cell))));
    const column = others.find((cell) => LIKELY_NAMES[field]?.test(foldName(cell))) ?? nearest(field, others);
    return column && /^[\w.-]+$/.test(column) ? [`${field}=${column}`] : [];
  });
  const hasOffset = !missing.includes('offset') || guesses.some((guess) => guess.startsWith('offset='));
  const example = hasOffset ? guesses.join(',') || 'offset=offset' : 'time=1,offset=2,length=3';
  const units = [
    cells.some((cell) => /^time(stamp)?$/.test(foldName(cell))) ? ' --time-unit s' : '',
    /offset=(lb|block|sector)/i.test(example) ? ' --offset-unit 512' : '',
  ];
  const suggestion = `To read another kind of CSV, import it with its columns and units, such as --columns ${example}${units.join('')}`;
  return new InputError({ file, line, message, suggestion });
}
