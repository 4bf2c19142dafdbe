/** Forms of numbers with units, and of distributions over them. */
import { mapChecked } from '../../input/input-error';
import { LIMITS } from '../../input/limits';
import { suggest } from '../../input/suggest';
import { fold, grouped } from '../../input/text';
import type { Amount, Distribution } from '../../sim/distribution';
import type { Extent } from '../../workload/scenario';
import { likeliestCause, type Field } from './field';
import { reference, type Form, type JsonSchema } from './forms';
import { formatQuantity, readQuantity, type Dimension, type Quantity } from './quantity';

export function quantityIn(field: Field): Quantity | undefined {
  const { node } = field;
  if (node.type !== 'scalar') return undefined;
  return field.parsed(() => readQuantity(typeof node.value === 'number' ? node.value : node.text));
}

interface Measure {
  label: string;
  dimension: Dimension;
  kind?: 'integer';
  example: string;
  min: number;
  max: number;
}

function bounded(field: Field, value: number, { dimension, min, max }: Measure): number {
  const show = (bound: number): string =>
    dimension === 'number' && Number.isInteger(bound)
      ? grouped(bound)
      : formatQuantity({ dimension, value: bound });
  if (value < min) field.fail(`${field.shown} is too small`, `Write at least ${show(min)}.`);
  if (value > max) field.fail(`${field.shown} is above the limit of ${show(max)}`, 'Write a smaller value.');
  return value + 0; // Not -0, which JSON would lose.
}

/** `convert` gives undefined for a quantity of the wrong kind. */
const measured = (
  measure: Measure,
  convert: (quantity: Quantity, field: Field) => number | undefined,
): Form<number> => ({
  label: measure.label,
  takes: { kind: measure.kind ?? measure.dimension, min: measure.min, max: measure.max },
  schema: () => reference('quantity'),
  read(field: Field) {
    const quantity = quantityIn(field);
    const value = quantity && convert(quantity, field);
    if (value === undefined)
      field.fail(`expected a ${measure.label}, not ${field.shown}`, `Write one such as ${measure.example}.`);
    return bounded(field, value, measure);
  },
});

export const size = (min: number, max: number): Form<number> =>
  measured(
    { label: 'size', dimension: 'bytes', example: '4096, 64KiB or 1.5GiB', min, max },
    ({ dimension, value }) => {
      if (dimension === 'bytes') return Math.round(value);
      return dimension === 'number' && Number.isInteger(value) ? value : undefined;
    },
  );

/** Only zero may go without a unit. */
export const time = (min = 0, max: number = LIMITS.durationNs): Form<number> =>
  measured(
    { label: 'time', dimension: 'time', example: '200us, 2s or 5min, with its unit', min, max },
    ({ dimension, value }) => (dimension === 'time' || value === 0 ? Math.round(value) : undefined),
  );

const SLOWEST_LIKELY_BYTES_PER_S = 1024;

export const rate: Form<number> = measured(
  { label: 'rate', dimension: 'rate', example: '40MiB/s', min: 1, max: 2 ** 50 },
  ({ dimension, value }, field) => {
    if (dimension === 'number' && value < SLOWEST_LIKELY_BYTES_PER_S) {
      field.warn(`${field.shown} is read as bytes per second`, `Did you mean ${value}MiB/s?`);
    }
    return dimension === 'rate' || dimension === 'number' ? value : undefined;
  },
);

export const wholeNumber = (min: number, max = Number.MAX_SAFE_INTEGER): Form<number> =>
  measured(
    { label: 'whole number', dimension: 'number', kind: 'integer', example: '8', min, max },
    ({ dimension, value }) => (dimension === 'number' && Number.isInteger(value) ? value : undefined),
  );

export const number = (min: number, max: number): Form<number> =>
  measured({ label: 'number', dimension: 'number', example: '0.9', min, max }, ({ dimension, value }) =>
    dimension === 'number' ? value : undefined,
  );

const SHARE: Measure = { label: 'share', dimension: 'percent', example: '25% or 0.25', min: 0, max: 1 };

export const share: Form<number> = measured(SHARE, ({ dimension, value }, field) => {
  if (dimension === 'number' && value > 1)
    field.fail(`${field.shown} is more than the whole`, `Did you mean ${value}%?`);
  return dimension === 'percent' || dimension === 'number' ? value : undefined;
});

/** The share of a page that compression saves; a plain number above 1 is a compression ratio. */
export const saving: Form<number> = measured(
  { ...SHARE, label: 'share or ratio', example: '60%, 0.6 or 2.5' },
  ({ dimension, value }, field) => {
    if (dimension !== 'number') return dimension === 'percent' ? value : undefined;
    if (value === 1)
      field.warn('1 is read as saving the whole page', 'Write 0% for pages that do not shrink.');
    return value > 1 ? 1 - 1 / value : value;
  },
);

export const DISTRIBUTIONS = {
  uniform: { written: '[low, high]', meaning: 'Any value between the two is as likely.' },
  normal: { written: '[mean, sd]', meaning: 'A bell curve; draws are never negative.' },
  lognormal: {
    written: '[median, sigma]',
    meaning: 'Mostly small with a long tail; sigma is that of the logarithm.',
  },
  exponential: { written: 'mean', meaning: 'The gaps between independent arrivals.' },
  choice: { written: '[a, b, ...]', meaning: 'One of the values, each as likely.' },
} satisfies Record<Distribution['kind'], { written: string; meaning: string }>;

const DISTRIBUTION_KINDS = Object.keys(DISTRIBUTIONS) as Distribution['kind'][];
const sigma = number(0, 10);

function readDistribution(field: Field, value: Form<number>, spread: Form<number>): Distribution {
  const entries = field.entries();
  if (entries.length !== 1)
    field.fail('a distribution has one key', 'Write one such as {uniform: [low, high]}.');
  const [[written, body]] = entries;
  const kind =
    DISTRIBUTION_KINDS.find((each) => each === fold(written)) ??
    body.failKey('unknown distribution', suggest(written, DISTRIBUTION_KINDS));
  const items = body.items();
  const expected = kind === 'choice' ? Math.max(1, items.length) : kind === 'exponential' ? 1 : 2;
  if (items.length !== expected) {
    body.fail(
      `${kind} cannot take ${items.length} ${items.length === 1 ? 'value' : 'values'}`,
      `Write {${kind}: ${DISTRIBUTIONS[kind].written}}.`,
    );
  }
  const second = kind === 'lognormal' ? sigma : kind === 'normal' ? spread : value;
  const values = mapChecked(items.entries(), ([index, item]) => (index === 1 ? second : value).read(item));
  switch (kind) {
    case 'uniform':
      if (values[0] > values[1])
        likeliestCause(body, ...items).fail('the low end is above the high end', 'Swap them.');
      return { kind, low: values[0], high: values[1] };
    case 'normal':
      return { kind, mean: values[0], sd: values[1] };
    case 'lognormal':
      return { kind, median: values[0], sigma: values[1] };
    case 'exponential':
      return { kind, mean: values[0] };
    case 'choice':
      return { kind, values };
  }
}

const amountSchema = (): JsonSchema => ({ anyOf: [reference('quantity'), reference('distribution')] });

/** A fixed value or a distribution. `spread` reads a standard deviation, which has no lower bound but zero. */
export const drawn = (value: Form<number>, spread = value): Form<Amount> => ({
  label: `${value.label}, or distribution`,
  schema: amountSchema,
  read: (field) => (field.node.type === 'map' ? readDistribution(field, value, spread) : value.read(field)),
});

const drawnBytes = drawn(size(0, LIMITS.vmoBytes));
const drawnFraction = drawn(
  measured({ ...SHARE, label: 'percentage', example: '25%' }, ({ dimension, value }) =>
    dimension === 'percent' || value === 0 ? value : undefined,
  ),
);

export const extent: Form<Extent> = {
  label: 'size or percentage, or distribution',
  schema: amountSchema,
  read(field) {
    const values = field.node.type === 'map' ? field.entries().flatMap(([, body]) => body.items()) : [field];
    const isShare = values.some((each) => each.text?.includes('%'));
    return isShare ? { fraction: drawnFraction.read(field) } : { bytes: drawnBytes.read(field) };
  },
};

export const drawnCount: Form<Amount> = drawn(wholeNumber(0), number(0, Number.MAX_SAFE_INTEGER));
