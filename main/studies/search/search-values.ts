/** A search's values, as numbers in its unit and as an experiment writes them. */
import type { SearchUnit, TrialRecord } from '@engine/analysis/types';
import type { WrittenValue } from '@engine/experiment/experiment';
import { type Dimension, formatQuantity, parseQuantity } from '@engine/experiment/format/quantity';
import { MIB } from '@engine/sim/units';
import type { SearchSpec, SearchTrial } from './types';

export const UNITS: Record<Dimension, SearchUnit> = {
  bytes: 'bytes',
  rate: 'bytesPerS',
  time: 'ns',
  number: 'number',
  percent: 'percent',
};

export const dimensionOf = (unit: SearchUnit): Dimension =>
  (Object.keys(UNITS) as Dimension[]).find((dimension) => UNITS[dimension] === unit) ?? 'number';

/** The value as an experiment file would write it. */
export function searchValueText({ unit }: SearchSpec, value: number): WrittenValue {
  if (unit === 'integer' || unit === 'number') return value;
  const text = formatQuantity({ dimension: dimensionOf(unit), value });
  // 16.5MiB reads better than 16896KiB, and is as exact.
  return value > MIB ? text.replace(/^\d+KiB/, `${value / MIB}MiB`) : text;
}

/** Without the error that adding up steps, or writing and reading a value, can bring. */
export const tidy = (value: number): number => Number(value.toPrecision(14));

/** Saved trials, whose points hold `searchValueText`, as the planner takes them. */
export function searchTrials(
  { parameter }: SearchSpec,
  trials: (Pick<TrialRecord, 'variant' | 'point' | 'seed'> & { metrics: { oom: boolean } })[],
): SearchTrial[] {
  return trials.map(({ variant, point, seed, metrics }) => ({
    variant,
    value: tidy(parseQuantity(String(point[parameter])).value),
    seed,
    oom: metrics.oom,
  }));
}
