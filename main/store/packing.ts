/**
 * Packs plain data losslessly and small. The bytes are a zlib stream of: the length of a JSON text, that text,
 * and columns of varints. Each long list of numbers in the text is replaced by `{"#": [length, step, scale]}`,
 * and its column holds the differences between neighbours, in steps. Keys stay in the text, so a later engine
 * can add series without a new format.
 */
import { deflateSync, inflateSync } from 'node:zlib';
import { StorageError } from './storage-error';

const COLUMN = '#';
const SHORTEST_COLUMN = 8;
/** Whole numbers, and milliseconds to the microsecond. */
const SCALES = [1, 1000];
/** Differences of these, doubled for the sign, are still exact. */
const LARGEST_VALUE = 2 ** 50;
const MOST_UNPACKED_BYTES = 500 * 2 ** 20;
const LENGTH_BYTES = 4;

type ColumnHeader = [length: number, step: number, scale: number];

const greatestDivisor = (a: number, b: number): number => (b === 0 ? a : greatestDivisor(b, a % b));

const fitsScale = (value: unknown, scale: number): boolean =>
  typeof value === 'number' &&
  Math.abs(value * scale) <= LARGEST_VALUE &&
  Math.round(value * scale) / scale === value;

function writeColumn(values: number[], scale: number, out: number[]): ColumnHeader {
  const whole = values.map((value) => Math.round(value * scale));
  const step = whole.reduce((divisor, value) => greatestDivisor(Math.abs(value), divisor), 0) || 1;
  let previous = 0;
  for (const value of whole) {
    const difference = (value - previous) / step;
    previous = value;
    let rest = difference < 0 ? -2 * difference - 1 : 2 * difference;
    for (; rest >= 128; rest = Math.floor(rest / 128)) out.push((rest % 128) + 128);
    out.push(rest);
  }
  return [values.length, step, scale];
}

export function pack(data: unknown): Uint8Array {
  const columns: number[] = [];
  const text = JSON.stringify(data, (_key, value: unknown) => {
    if (!Array.isArray(value) || value.length < SHORTEST_COLUMN) return value;
    const scale = SCALES.find((candidate) => value.every((item) => fitsScale(item, candidate)));
    return scale ? { [COLUMN]: writeColumn(value, scale, columns) } : value;
  });
  const json = Buffer.from(text);
  const length = Buffer.alloc(LENGTH_BYTES);
  length.writeUInt32LE(json.length);
  // A copy: zlib's result is a slice of a larger buffer, all of which would cross between threads.
  return new Uint8Array(deflateSync(Buffer.concat([length, json, Buffer.from(columns)])));
}

function restore(bytes: Buffer): unknown {
  let at = LENGTH_BYTES + bytes.readUInt32LE(0);
  const readColumn = ([length, step, scale]: ColumnHeader): number[] => {
    const values: number[] = [];
    for (let value = 0; values.length < length; values.push(value / scale)) {
      let coded = 0;
      for (let weight = 1, byte = 128; byte >= 128; weight *= 128) {
        if (at >= bytes.length) throw new RangeError('A column is cut short.');
        byte = bytes[at++];
        coded += (byte & 127) * weight;
      }
      value += (coded % 2 ? -(coded + 1) / 2 : coded / 2) * step;
    }
    return values;
  };
  // Several times faster than a reviver.
  const visit = (value: unknown): unknown => {
    if (value === null || typeof value !== 'object') return value;
    const object = value as Record<string, unknown>;
    if (Array.isArray(object[COLUMN])) return readColumn(object[COLUMN] as ColumnHeader);
    for (const key of Object.keys(object)) object[key] = visit(object[key]);
    return object;
  };
  return visit(JSON.parse(bytes.toString('utf8', LENGTH_BYTES, at)));
}

function checked<Value>(bytes: Uint8Array, decode: (inflated: Buffer) => unknown): Value {
  try {
    return decode(inflateSync(bytes, { maxOutputLength: MOST_UNPACKED_BYTES })) as Value;
  } catch (cause) {
    throw new StorageError('The saved data of this run is corrupt. Other runs are not affected.', { cause });
  }
}

export const unpack = <Value>(bytes: Uint8Array): Value => checked(bytes, restore);

/** For data whose keys users choose, and which could therefore imitate a column. */
export const packJson = (data: unknown): Uint8Array => deflateSync(JSON.stringify(data));
export const unpackJson = <Value>(bytes: Uint8Array): Value =>
  checked(bytes, (inflated) => JSON.parse(inflated.toString()));
