/** Quantities as files and command lines write them: `1.5 GiB`, `200us`, `40MiB/s`, `25%`. */
import { InputError } from '../../input/input-error';
import { parseNumber } from '../../input/number';
import { quote } from '../../input/text';
import { GIB, KIB, MIB, NS_PER_MS, NS_PER_S, NS_PER_US, PAGE_BYTES } from '../../sim/units';

export type Dimension = 'number' | 'bytes' | 'time' | 'rate' | 'percent';

/** `value` is in bytes, nanoseconds, bytes per second or, for a percentage, a fraction of 1. */
export interface Quantity {
  dimension: Dimension;
  value: number;
}

/** Ascending; the first spelling is the one that the lab writes. */
type Units = [scale: number, ...spellings: string[]][];

const SIZE_UNITS: Units = [
  [1, 'B', 'byte', 'bytes'],
  [KIB, 'KiB', 'KB', 'K'],
  [MIB, 'MiB', 'MB', 'M'],
  [GIB, 'GiB', 'GB', 'G'],
  [1024 * GIB, 'TiB', 'TB', 'T'],
];

const TIME_UNITS: Units = [
  [1, 'ns'],
  [NS_PER_US, 'us', 'µs', 'μs', 'usec'],
  [NS_PER_MS, 'ms', 'msec'],
  [NS_PER_S, 's', 'sec', 'secs', 'second', 'seconds'],
  [60 * NS_PER_S, 'min', 'mins', 'minute', 'minutes'],
  [3600 * NS_PER_S, 'h', 'hr', 'hour', 'hours'],
  [86_400 * NS_PER_S, 'd', 'day', 'days'],
];

const bySpelling = (units: Units): Map<string, number> =>
  new Map(
    units.flatMap(([scale, ...spellings]) => spellings.map((unit) => [unit.toLowerCase(), scale] as const)),
  );

const SIZES = bySpelling([...SIZE_UNITS, [PAGE_BYTES, 'page', 'pages']]);
const TIMES = bySpelling(TIME_UNITS);

function scaleOf(unit: string): Quantity | undefined {
  if (unit === '') return { dimension: 'number', value: 1 };
  if (unit === '%') return { dimension: 'percent', value: 0.01 };
  const [top, bottom, extra] = unit.split('/');
  const bytes = SIZES.get(top);
  const ns = TIMES.get(bottom ?? top);
  if (bottom === undefined && bytes) return { dimension: 'bytes', value: bytes };
  if (bottom === undefined && ns) return { dimension: 'time', value: ns };
  return bytes && ns && extra === undefined
    ? { dimension: 'rate', value: bytes * (NS_PER_S / ns) }
    : undefined;
}

const LONGEST_QUANTITY = 64;
const NUMBER_THEN_UNIT = /^(0x[\da-f]+|[-+]?[\d.,_'\s]+(?:e[-+]?\d+)?)(.*)$/is;

/** Undefined if the text is no quantity; an InputError if it is an ambiguous one. */
export function readQuantity(written: string | number): Quantity | undefined {
  if (typeof written === 'number')
    return Number.isFinite(written) ? { dimension: 'number', value: written } : undefined;
  const parts = written.length > LONGEST_QUANTITY ? null : NUMBER_THEN_UNIT.exec(written.trim());
  if (!parts) return undefined;
  const scale = scaleOf(parts[2].replace(/\s/g, '').toLowerCase());
  const number = scale && parseNumber(parts[1]);
  if (!scale || number === undefined) return undefined;
  // Dividing gives 7% as exactly 0.07, which multiplying does not.
  const value = scale.dimension === 'percent' ? number / 100 : number * scale.value;
  return Number.isFinite(value) ? { dimension: scale.dimension, value } : undefined;
}

export function parseQuantity(written: string | number): Quantity {
  const quantity = readQuantity(written);
  if (quantity) return quantity;
  throw new InputError({
    message: `${quote(String(written))} is not a quantity`,
    suggestion: 'Write a number, or one with a unit such as 512MiB, 2s, 40MiB/s or 25%.',
  });
}

function inLargestUnit(value: number, units: Units): string {
  const exact = units.findLast(([scale]) => Math.abs(value) >= scale && Number.isInteger(value / scale));
  const [scale, unit] = exact ?? units[0];
  return `${value / scale}${unit}`;
}

/** Writes a quantity so that it reads back as the same value. */
export function formatQuantity({ dimension, value }: Quantity): string {
  switch (dimension) {
    case 'number':
      return String(value);
    case 'percent':
      return `${Number((value * 100).toPrecision(15))}%`;
    case 'time':
      return value === 0 ? '0s' : inLargestUnit(value, TIME_UNITS);
    case 'bytes':
      return inLargestUnit(value, SIZE_UNITS);
    case 'rate':
      return `${inLargestUnit(value, SIZE_UNITS)}/s`;
  }
}
