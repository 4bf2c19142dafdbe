import { formatCount, formatList, formatPoint, formatWritten } from '@engine/analysis/format';
import { groupBy } from '@engine/analysis/group-by';
import type { Agreement } from '@engine/analysis/incident/agreement-types';

const MOST_BLOCKS = 3;

export const nameOf = ({ variant, point }: Pick<Agreement, 'variant' | 'point'>): string =>
  [variant, formatPoint(point)].filter(Boolean).join(' at ');

const valuesOn = (axis: string, rows: Agreement[]): string[] => [
  ...new Set(rows.map(({ point }) => formatWritten(point[axis]))),
];

/** Three or more neighbours on the axis are written as a range. */
function listValues(some: string[], all: string[]): string {
  const runs = groupBy(some, (value) => String(all.indexOf(value) - some.indexOf(value)));
  return formatList(
    [...runs.values()].flatMap((run) => (run.length > 2 ? `${run[0]} to ${run.at(-1)}` : run)),
  );
}

/** Undefined unless `own` is every combination of some values of each axis. */
function describeBlock(own: Agreement[], all: Agreement[]): string | undefined {
  const axes = Object.keys(own[0].point).map((name) => ({
    name,
    some: valuesOn(name, own),
    every: valuesOn(name, all),
  }));
  if (axes.reduce((count, { some }) => count * some.length, 1) !== own.length) return undefined;
  const narrowed = axes.filter(({ some, every }) => some.length < every.length);
  return (
    narrowed.map(({ name, some, every }) => `${name} = ${listValues(some, every)}`).join(', ') ||
    'every point'
  );
}

/** `own` and `all` are of one variant, in the experiment's order. */
function nameOfVariant(own: Agreement[], all: Agreement[]): string {
  const [{ variant, point }] = own;
  if (own.length === 1) return nameOf(own[0]);
  const [firstAxis] = Object.keys(point);
  const slices = describeBlock(own, all)
    ? [own]
    : [...groupBy(own, (row) => formatWritten(row.point[firstAxis])).values()];
  const blocks = slices.map((slice) => describeBlock(slice, all));
  const isShort = blocks.length <= MOST_BLOCKS && !blocks.includes(undefined);
  return `${variant} at ${isShort ? blocks.join('; at ') : `${own.length} of ${formatCount(all.length, 'point')}`}`;
}

/** A short name for `some` of a run's rows, as in "ALWAYS_NEED at hinted = 0% to 30%; PREFETCH at every point". */
export function namesOf(some: Agreement[], rows: Agreement[]): string {
  const chosen = new Set(some);
  return [...groupBy(rows, ({ variant }) => variant).values()]
    .flatMap((all) => {
      const own = all.filter((row) => chosen.has(row));
      return own.length > 0 ? nameOfVariant(own, all) : [];
    })
    .join('; ');
}
