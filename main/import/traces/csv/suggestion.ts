/** Suggests options for another tool's table. People paste them unread, so any doubt means no suggestion. */
import { nearest } from '@engine/input/suggest';
import { PAGE_BYTES } from '@engine/sim/units';
import { adviseValues, type Advice } from '../../options';
import {
  bytesNamedBy,
  FIELDS,
  foldName,
  isNamedFor,
  likelyField,
  SECTOR_BYTES,
  TIME_HEADER,
  type Field,
} from './names';

interface Column {
  /** How `--columns` would refer to it. */
  reference: string;
  name: string;
  field?: Field;
  values: string[];
}

/** Columns that cannot change which pages a row refers to. Any other unknown one might. */
const IRRELEVANT =
  /^(|version|cpu|seq|sequence|(latency|duration|responsetime)(ns|us|ms|s)?|notes?|comment)$/;

const misspeltField = (name: string): Field | undefined =>
  (['offset', 'length'] as const).find(
    (field) => Math.abs(field.length - name.length) <= 1 && name[0] === field[0] && nearest(name, [field]),
  );

const areMultiples = ({ values }: Column, bytes: number): boolean =>
  values.every((value) => Number(value) % bytes === 0) && values.some((value) => Number(value) > 0);

/** NaN where the name and the values leave it open. */
function offsetUnitBytes(offset: Column): number {
  const bytes = bytesNamedBy(offset.name) ?? 1;
  // A column named "page" may hold each page's address instead of its number.
  return bytes === PAGE_BYTES && areMultiples(offset, PAGE_BYTES) ? NaN : bytes;
}

/** Beside sector numbers, a bare "size" counts bytes in some traces and sectors in others. */
const lengthUnitBytes = (length: Column, offsetBytes: number): number =>
  bytesNamedBy(length.name) ?? (offsetBytes === 1 || areMultiples(length, SECTOR_BYTES) ? 1 : NaN);

/** Only fractions can show seconds: those of a date, or those that Linux's block tracers print. */
const showsSeconds = ({ values }: Column, columns: Column[]): boolean =>
  values.every((value) => /^1\d{9}\.\d+$/.test(value)) ||
  (columns.some(({ name }) => name === 'rwbs') && values.every((value) => /^\d+\.\d{4,}$/.test(value)));

/** From the header and the first rows. */
export function suggestOptions(header: string[], rows: string[][]): Advice | undefined {
  const columns = header.map((cell, at): Column => {
    const name = foldName(cell);
    return {
      reference: /^[a-z][\w.-]*$/i.test(cell) ? cell : String(at + 1),
      name,
      field: likelyField(name) ?? misspeltField(name),
      values: rows.map((row) => row[at].trim()),
    };
  });
  const of = (field: Field): Column[] => columns.filter((column) => column.field === field);
  const isUnknown = ({ field, name, values }: Column): boolean =>
    !field && (name === '' ? values.some(Boolean) : !IRRELEVANT.test(name));
  const [[time], [offset], [length]] = [of('time'), of('offset'), of('length')];
  if (rows.length === 0 || columns.some(isUnknown)) return undefined;
  if (FIELDS.some((field) => field !== 'vmo' && of(field).length > 1)) return undefined;
  if (!offset && of('vmo').length === 0) return undefined;

  const offsetBytes = offset ? offsetUnitBytes(offset) : 1;
  const lengthBytes = length ? lengthUnitBytes(length, offsetBytes) : 1;
  if (Number.isNaN(offsetBytes + lengthBytes)) return undefined;
  // Processes share a disk's sectors, but may or may not share pages and addresses.
  if (of('process').length > 0 && of('vmo').length === 0 && /addr|page|vpn/.test(offset.name))
    return undefined;
  // Without 0x, digits alone do not show whether an address is hexadecimal.
  const isBareHex = offset?.values.some((value) => /^[\da-f]*[a-df][\da-f]*$/i.test(value));
  if (offset && !isBareHex && /addr/.test(offset.name) && !/^0x/i.test(offset.values[0])) return undefined;

  const pairs = FIELDS.filter((field) => of(field).length > 0)
    .filter((field) => field === 'offset' || of(field).some(({ name }) => !isNamedFor(field, name)))
    .map((field) => [field, of(field).map(({ reference }) => reference)] as const)
    .map(([field, references]) => `${field}=${references.join('+')}`);
  if (pairs.length === 0) return undefined;
  const lacksTimeUnit = time !== undefined && !TIME_HEADER.exec(time.name)?.[1];
  const isInSeconds = lacksTimeUnit && showsSeconds(time, columns);
  const alsoTime = lacksTimeUnit && !isInSeconds ? ' the unit of its times, which it does not show, and' : '';
  return adviseValues(`Going by the columns' names, import it with${alsoTime}`, {
    columns: pairs.join(','),
    ...(isInSeconds && { timeUnit: 's' }),
    ...(offsetBytes > 1 && { offsetUnit: String(offsetBytes) }),
    ...(lengthBytes > 1 && { lengthUnit: String(lengthBytes) }),
    ...(isBareHex && { offsetBase: '16' }),
  });
}
