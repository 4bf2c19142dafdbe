/** What a search varies, and the values that it may try. */
import { parseQuantity, readQuantity } from '@engine/experiment/format/quantity';
import { findSetting, isSettingPath } from '@engine/experiment/format/setting-names';
import { InputError, withPlace, type Fill, type Problem } from '@engine/input/input-error';
import { MIB, PAGE_BYTES } from '@engine/sim/units';
import { formatPercent } from '@engine/analysis/format';
import type { SearchUnit } from '@engine/analysis/types';
import { wilson } from '@engine/analysis/statistics/proportions';
import { dimensionOf, UNITS } from './search-values';
import type { SearchSpec } from './types';

const DEFAULT_TARGET = 0.05;
const TARGET_LIMIT = 0.001;
const MOST_SEEDS = 20_000;

/** The range is cut into at least this many steps, where its unit allows. */
const LEAST_STEPS = 200;

/** The default seeds expect this many of the rarer outcome at the edge. */
const EVENTS_AT_EDGE = 6.4;

/** A round figure: a power of two for memory, else 1, 2 or 5 times a power of ten. */
function stepOf(unit: SearchUnit, range: number): number {
  const most = range / LEAST_STEPS;
  if (unit === 'bytes' || unit === 'bytesPerS') {
    // A watermark is a whole number of MiB, and an answer in fractions of one would claim too much.
    const least = unit === 'bytes' && range >= 32 * MIB ? MIB : PAGE_BYTES;
    return Math.max(least, 2 ** Math.floor(Math.log2(most)));
  }
  const decade = 10 ** Math.floor(Math.log10(most));
  const step = Number((decade * ([5, 2].find((factor) => factor * decade <= most) ?? 1)).toPrecision(1));
  return unit === 'integer' || unit === 'ns' ? Math.max(1, step) : step;
}

/** The same ends with the unit of one on both, if that makes a range. */
function withSharedUnit(ends: string[]): Fill[] {
  const unit = ends.map((end) => /[^\d\s.,]\D*$/.exec(end)?.[0]).filter(Boolean);
  const [low, high] = ends.map((end) => (/\d\s*$/.test(end) ? `${end.trim()}${unit[0]}` : end));
  const isRange = unit.length === 1 && (readQuantity(low)?.value ?? NaN) < (readQuantity(high)?.value ?? NaN);
  return isRange ? [{ label: `Use ${low} to ${high}`, values: { low, high } }] : [];
}

function parseRange(vary: string): Pick<SearchSpec, 'parameter' | 'unit' | 'low' | 'high'> {
  const equals = vary.indexOf('=');
  const parameter = vary.slice(0, Math.max(0, equals)).trim().replace(/^\$/, '');
  const refuse = (message: string, inForm: Problem['inForm'] = {}): InputError => {
    const { low, high } = inForm.fills?.[0]?.values ?? {};
    const suggestion = low
      ? `Try --vary ${`${parameter}=${low}..${high}`.replaceAll(' ', '')}`
      : 'Write NAME=LOW..HIGH, such as memory=768MiB..2GiB';
    return new InputError({
      key: '--vary',
      message,
      suggestion,
      inForm: { key: 'From and To', suggestion: '', ...inForm },
    });
  };
  const ends = vary.slice(equals + 1).split('..');
  if (parameter === '' || ends.length !== 2 || ends[1].startsWith('.'))
    throw refuse(`"${vary}" is not a name and a range`, { message: 'Each takes one quantity' });

  const [low, high] = ends.map((end, at) =>
    withPlace(
      () => parseQuantity(end),
      (problem) => ({ ...problem, key: '--vary', inForm: { key: at === 0 ? 'From' : 'To' } }),
    ),
  );
  // Zero is zero in any unit.
  if (low.dimension !== high.dimension && (low.dimension !== 'number' || low.value !== 0)) {
    const message = `"${ends[0]}" and "${ends[1]}" are different kinds of quantity: give each its unit`;
    throw refuse(message, { fills: withSharedUnit(ends) });
  }
  if (low.value < 0) throw refuse('The range must not go below zero', { key: 'From' });
  if (low.value >= high.value) {
    const swap = { label: 'Swap From and To', values: { low: ends[1], high: ends[0] } };
    const fills = low.value > high.value && high.value >= 0 ? [swap] : [];
    throw refuse(`"${ends[0]}" must be less than "${ends[1]}"`, { fills });
  }
  // A range such as 0..1 is surely a fraction.
  const whole = high.dimension === 'number' && ends.every((end) => !end.includes('.')) && high.value > 1;
  const unit = whole && Number.isInteger(low.value) ? 'integer' : UNITS[high.dimension];
  return { parameter, unit, low: low.value, high: high.value };
}

/** A setting that counts whole units takes no finer step, and one that is not a quantity has no edge to find. */
function leastStep({ parameter, unit }: Pick<SearchSpec, 'parameter' | 'unit'>): number {
  const setting = isSettingPath(parameter) ? findSetting(parameter) : undefined;
  if (!setting) return 0;
  const { name, kind, noEffect } = setting;
  const place = { key: '--vary', inForm: { key: 'Vary' } };
  if (noEffect) throw new InputError({ ...place, message: `${name} has no effect here: ${noEffect}` });
  if (['flag', 'choice', 'list', 'text'].includes(kind)) {
    throw new InputError({
      ...place,
      message: `${name} is not a quantity, so it has no range to search`,
      suggestion: 'Sweep its values instead.',
    });
  }
  if (kind !== 'integer') return 0;
  return dimensionOf(unit) === 'number' ? 1 : (readQuantity(`1${setting.unit ?? ''}`)?.value ?? 1);
}

/** The fewest seeds whose interval can lie wholly on either side of the target. */
export function leastSeeds(target: number): number {
  let seeds = 1;
  while (wilson(0, seeds).high >= Math.min(target, 1 - target)) seeds++;
  return seeds;
}

/** `vary` is `NAME=LOW..HIGH`; `target` is a likelihood, and `seeds` the most to run at one value. */
export function parseSearch(
  vary: string,
  variants: string[],
  { target = DEFAULT_TARGET, seeds }: { target?: number; seeds?: number } = {},
): SearchSpec {
  const range = parseRange(vary);
  if (!(target >= TARGET_LIMIT && target <= 1 - TARGET_LIMIT)) {
    const nearest = target > 0.5 ? 1 - TARGET_LIMIT : TARGET_LIMIT;
    throw new InputError({
      key: '--target',
      message: `The target must be a likelihood from ${formatPercent(TARGET_LIMIT)} to ${formatPercent(1 - TARGET_LIMIT)}`,
      suggestion: 'Write it as 5% or 0.05.',
      inForm: {
        key: 'Target likelihood',
        suggestion: '',
        fills: [{ label: `Use ${formatPercent(nearest)}`, values: { target: String(nearest) } }],
      },
    });
  }
  if (seeds !== undefined && !(Number.isInteger(seeds) && seeds >= 1 && seeds <= MOST_SEEDS)) {
    throw new InputError({
      key: '--seeds',
      message: `A search runs from 1 to ${MOST_SEEDS} seeds at each value.`,
    });
  }
  const maxSeeds = seeds ?? Math.max(32, Math.round(EVENTS_AT_EDGE / Math.min(target, 1 - target)));
  const step = Math.max(leastStep(range), stepOf(range.unit, range.high - range.low));
  return { ...range, step, target, variants, maxSeeds };
}

/** Seeds that the spec lacks to be sure of either side of its target; 0 if it has enough. */
export const seedsToBeSure = ({ target, maxSeeds, exact }: SearchSpec): number =>
  !exact && leastSeeds(target) > maxSeeds ? leastSeeds(target) : 0;
