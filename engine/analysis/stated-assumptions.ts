/** What an experiment says that it assumes, with the values that ran, put beside the answer. */
import type { Cell, Experiment, WrittenValue } from '../experiment/experiment';
import { readQuantity, type Dimension, type Quantity } from '../experiment/format/quantity';
import { NAME_REFERENCE } from '../input/text';
import { formatSearchInterval, formatSearchValue, formatWritten } from './format';
import { groupBy } from './group-by';
import { hypotheticalsIn } from './hypothetical';
import { meaningOf, systemSettings } from './settings';
import type { SearchUnit, Premises } from './types';

/** An experiment lists its weightiest assumptions first, and this many stand beside the answer. */
const MAIN_ASSUMPTIONS = 3;

export type Assuming = Pick<Experiment, 'assuming' | 'assumptions' | 'variants' | 'cells'>;

/** Replaces each `$name` or `${name}` that has a value, and leaves any other as it is. */
export const withValues = (text: string, valueOf: (name: string) => string | undefined): string =>
  text.replace(NAME_REFERENCE, (written, braced?: string, bare?: string) =>
    written === '$$' ? '$' : (valueOf(braced ?? bare!) ?? written),
  );

const UNITS: Partial<Record<Dimension, SearchUnit>> = {
  bytes: 'bytes',
  rate: 'bytesPerS',
  percent: 'percent',
};

const uniformEnds = (value: WrittenValue): WrittenValue[] | undefined =>
  value !== null && typeof value === 'object' && 'uniform' in value && Array.isArray(value.uniform)
    ? value.uniform
    : undefined;

const quantityOf = (value: WrittenValue): Quantity | undefined =>
  typeof value === 'string' && typeof meaningOf(value) === 'number' ? readQuantity(value) : undefined;

/** "40 MiB/s", "4 MiB/s or 40 MiB/s", or for more than two amounts "1,216 to 1,592 MiB". */
export function formatValues(values: WrittenValue[]): string {
  const distinct = [...new Map(values.map((value) => [formatWritten(value), value])).values()];
  const quantities = distinct.flatMap((value) => uniformEnds(value) ?? [value]).map(quantityOf);
  const dimension = quantities[0]?.dimension;
  const unit = dimension && UNITS[dimension];
  if (!unit || quantities.some((quantity) => quantity?.dimension !== dimension))
    return distinct.map(formatWritten).join(' or ');
  const amounts = [...new Set(quantities.map((quantity) => quantity!.value))].sort((a, b) => a - b);
  return amounts.length > 2 || distinct.some(uniformEnds)
    ? formatSearchInterval({ low: amounts[0], high: amounts.at(-1)! }, unit)
    : amounts.map((amount) => formatSearchValue(amount, unit)).join(' or ');
}

/** Of a parameter or a setting, over the cells that have it. */
function valuesIn(cells: Cell[], name: string): string | undefined {
  const values = cells.flatMap((cell) => {
    const value = Object.hasOwn(cell.parameters, name)
      ? cell.parameters[name]
      : systemSettings(cell).get(name);
    return value === undefined ? [] : [value];
  });
  return values.length > 0 ? formatValues(values) : undefined;
}

/** A text that several experiments share is given once, with the values of them all. */
function filledIn(experiments: Assuming[], textsOf: (experiment: Assuming) => string[]): string[] {
  const uses = experiments.flatMap((experiment) =>
    textsOf(experiment).map((text) => ({ text, cells: experiment.cells })),
  );
  return [...groupBy(uses, ({ text }) => text)].map(([text, own]) => {
    const cells = own.flatMap((use) => use.cells);
    return withValues(text, (name) => valuesIn(cells, name));
  });
}

export const assumptionsOf = (experiments: Assuming[]): string[] =>
  filledIn(experiments, ({ assumptions = [] }) => assumptions);

export function premisesOf(experiments: Assuming[]): Premises {
  const main = filledIn(experiments, ({ assumptions = [] }) => assumptions.slice(0, MAIN_ASSUMPTIONS));
  return {
    hypotheticals: hypotheticalsIn(experiments.flatMap(({ cells }) => cells)),
    assuming: filledIn(experiments, ({ assuming }) => (assuming ? [assuming] : [])),
    assumptions: assumptionsOf(experiments).map((text) => ({ text, main: main.includes(text) })),
  };
}
