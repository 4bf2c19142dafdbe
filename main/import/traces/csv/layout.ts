/** Finds a table's header and separator, and which column holds each field of a page reference. */
import { InputError } from '@engine/input/input-error';
import { suggest } from '@engine/input/suggest';
import { quote } from '@engine/input/text';
import { quotedList } from '../../account';
import { READ_LIMITS } from '../../limits';
import { adviseOption, optionError, optionPairs, type ImportOptions } from '../../options';
import { FIELDS, foldName, isNamedFor, likelyField, NUMBER_FIELDS, type Field } from './names';
import { SPACES, splitLine } from './rows';
import { suggestOptions } from './suggestion';

export interface CsvLayout {
  delimiter: string;
  /** Of the header, or else of the first row. */
  line: number;
  /** Absent where the columns are mapped by number and the first row is data. */
  header?: string[];
  /** Cells in a row. */
  width: number;
  /** From 0. */
  columns: Partial<Record<Field, number>>;
  /** All the columns of a name that is made of several, as by `vmo=2+3`. */
  joined: Partial<Record<Field, number[]>>;
}

export type Mapping = Map<Field, string>;

const DELIMITERS = [',', ';', '\t', '|'];

export function parseMapping({ columns }: ImportOptions): Mapping {
  const mapping: Mapping = new Map();
  for (const [name, column] of optionPairs('columns', columns)) {
    const field = FIELDS.find((known) => isNamedFor(known, foldName(name)));
    if (!field) throw optionError('columns', `${quote(name)} is not a field`, suggest(name, FIELDS));
    if (mapping.has(field)) throw optionError('columns', `${field} is given twice`);
    if (/^\d+\s*\+/.test(column) && !isName(field))
      throw optionError('columns', `Only vmo and process can join columns with +, not ${field}`);
    mapping.set(field, column);
  }
  return mapping;
}

const isName = (field: Field): boolean => field === 'vmo' || field === 'process';
const isNumber = (column: string): boolean => /^[1-9]\d*$/.test(column);
const isByNumber = (mapping: Mapping): boolean =>
  mapping.size > 0 && [...mapping.values()].every((stated) => /^[\d+ ]+$/.test(stated));
const isComment = (text: string): boolean => /^\s*(#|```)/.test(text);
const looksLikeNumber = (cell = ''): boolean =>
  /^(0x[\da-f]+:?|[\da-f]+|-?\d[\d.,'’_e+-]*(\s\d{3})*([.,]\d+)?\s?([kmg]i?)?b?)$/i.test(cell);

/** In one column, `4 096` and `4 KiB` are single values. */
const isOneNumber = (text: string): boolean =>
  /^\s*(\d{1,3}(\s\d{3})*|[\d.]+(\s?[kmg]i?b?)?)\s*$/i.test(text);

interface Candidate extends CsvLayout {
  cells: string[];
  missing: Field[];
  repeated?: Field;
  holdsNumbers: boolean;
}

function candidate(text: string, line: number, delimiter: string, mapping: Mapping): Candidate {
  // Between spaces, the # before a header would count as a column.
  const bare = delimiter === SPACES ? text.replace(/^\s*#/, '') : text;
  const cells = splitLine(bare, delimiter).map((cell) => cell.trim());
  const names = cells.map(foldName);
  const { columns, joined }: Pick<CsvLayout, 'columns' | 'joined'> = { columns: {}, joined: {} };
  const find = (column: string): number[] => {
    const wanted = foldName(column);
    return [...names.keys()].filter((at) =>
      isNumber(column) ? at === Number(column) - 1 : names[at] === wanted,
    );
  };
  let repeated: Field | undefined;
  // Mapped fields go first, and keep their columns from fields that merely share the name.
  for (const field of new Set([...mapping.keys(), ...FIELDS])) {
    const stated = mapping.get(field);
    const isJoined = stated?.includes('+') && isName(field) && !cells.includes(stated);
    const parts = stated
      ? (isJoined ? stated.split('+') : [stated]).map((part) => find(part.trim()))
      : [
          [...names.keys()].filter(
            (at) => isNamedFor(field, names[at]) && !Object.values(columns).includes(at),
          ),
        ];
    if (parts.some((matches) => matches.length === 0)) continue;
    columns[field] = parts[0][0];
    if (isJoined) joined[field] = parts.map(([at]) => at);
    if (parts.some((matches) => matches.length > 1)) repeated = field;
  }
  // Whole objects need no offset, but one that the table seems to have must not be dropped.
  const used = [...Object.values(columns), ...Object.values(joined).flat()];
  const needsOffset =
    columns.vmo === undefined ||
    names.some((name, at) => !used.includes(at) && likelyField(name) === 'offset');
  const required = FIELDS.filter(
    (field) => mapping.size === 0 || mapping.has(field) || (field === 'offset' && needsOffset),
  );
  const missing = required.filter((field) => columns[field] === undefined);
  const numberCells = NUMBER_FIELDS.filter((field) => mapping.has(field)).map(
    (field) => cells[columns[field]!],
  );
  const holdsNumbers = numberCells.length > 0 ? numberCells.some(looksLikeNumber) : !names.some(likelyField);
  const width = cells.length;
  return { delimiter, header: cells, width, columns, joined, line, cells, missing, repeated, holdsNumbers };
}

const byFit = (a: Candidate, b: Candidate): number =>
  a.missing.length - b.missing.length || b.width - a.width;

/** Names may hold spaces, so spaces separate the columns only where nothing else does. */
function readingOf(text: string, line: number, mapping: Mapping, allowsSpaces: boolean): Candidate {
  const [best] = DELIMITERS.map((delimiter) => candidate(text, line, delimiter, mapping)).sort(byFit);
  if (!allowsSpaces || (best.width > 1 && best.missing.length === 0)) return best;
  const spaced = candidate(text, line, SPACES, mapping);
  const isBetter = best.width > 1 ? spaced.missing.length === 0 : byFit(spaced, best) < 0;
  return isBetter ? spaced : best;
}

/** Numbers fit any line, so the table is found by its first row, and a header is a line as wide above it. */
function layoutByNumber(readings: Candidate[], lines: string[], mapping: Mapping): Candidate | undefined {
  const first = readings.find(
    ({ missing, holdsNumbers, line }) => missing.length === 0 && holdsNumbers && !isComment(lines[line - 1]),
  );
  if (!first) return undefined;
  const header = readings
    .filter(({ line }) => line < first.line)
    .map(({ line }) => candidate(lines[line - 1], line, first.delimiter, mapping))
    .filter(({ width }) => width === first.width)
    .find(({ line, cells }) => !isComment(lines[line - 1]) || cells.map(foldName).some(likelyField));
  return header ?? { ...first, header: undefined };
}

/** The layout that the first of these lines to have every needed column gives. */
export function findLayout(lines: string[], mapping: Mapping, file: string): CsvLayout {
  const allowsSpaces = mapping.size > 1 || !lines.slice(1).every((text) => !text.trim() || isOneNumber(text));
  const readings = lines
    .slice(0, READ_LIMITS.linesBeforeHeader + 1)
    .flatMap((text, at) =>
      text.trim() === '' ? [] : readingOf(text, at + 1, mapping, allowsSpaces || !lines[1]),
    );
  const found =
    (isByNumber(mapping) ? layoutByNumber(readings, lines, mapping) : undefined) ??
    readings.find(({ missing }) => missing.length === 0);
  if (found?.repeated) {
    throw new InputError({
      file,
      line: found.line,
      message: `Two columns give ${found.repeated}`,
      ...adviseOption('columns', (option) => `Remove one, or choose by number with ${option}.`),
    });
  }
  if (found?.missing.length === 0) return found;

  const limit =
    lines.length > READ_LIMITS.linesBeforeHeader + 1
      ? `At most ${READ_LIMITS.linesBeforeHeader} lines may come before the header.`
      : undefined;
  const best = found ?? readings.sort(byFit)[0];
  if (!best)
    throw new InputError({
      file,
      message: limit ? 'The file starts with blank lines' : 'The file is empty',
      suggestion: limit,
    });
  throw missingColumnsError(best, lines, mapping, file, limit);
}

/** The full rows among the file's first lines. */
export const sampleRows = (lines: string[], { header, line, delimiter, width }: CsvLayout): string[][] =>
  lines
    .slice(header ? line : line - 1)
    .filter((text) => text.trim() !== '' && !isComment(text))
    .map((text) => splitLine(text, delimiter))
    .filter((cells) => cells.length === width);

const howToMap = (option: string): string =>
  `Say which column holds which field (time, process, vmo, kind, offset, length, op), by name or number, with ${option}, and give their units.`;

function missingColumnsError(
  best: Candidate,
  lines: string[],
  mapping: Mapping,
  file: string,
  limit?: string,
): InputError {
  const { cells, missing, line } = best;
  const wanted = missing.map((field) => mapping.get(field) ?? (field === 'time' ? 'time_us' : field));
  const verb = wanted.every((column) => /^[\d+]+$/.test(column)) ? 'has the number' : 'is named';
  const message = `No column ${verb} ${quotedList(wanted)}; the row has ${quotedList(cells)}`;
  const withLimit = (advice?: string | false): string => [advice, limit].filter(Boolean).join(' ');
  const unused = cells.filter((_, at) => !Object.values(best.columns).includes(at));
  const advice = mapping.has(missing[0])
    ? { suggestion: withLimit(unused.length > 0 && suggest(wanted[0], unused)) }
    : (suggestOptions(cells, sampleRows(lines, best)) ??
      adviseOption('columns', (option) => withLimit(howToMap(option))));
  return new InputError({ file, line, message, ...advice });
}
