import { formatCount, formatList, formatPoint, formatWritten } from '../format';
import { groupBy } from '../groups';
import type { Agreement } from './agreement-types';

const MOST_VALUES = 6;
const MOST_POINTS = 2;

export const nameOf = ({ variant, point }: Pick<Agreement, 'variant' | 'point'>): string =>
  [variant, formatPoint(point)].filter(Boolean).join(' at ');

/** `own` and `all` are of one variant, in the experiment's order. */
function nameOfVariant(own: Agreement[], all: Agreement[]): string {
  const [{ variant, point }] = own;
  if (own.length === 1) return nameOf(own[0]);
  if (own.length === all.length) return `${variant} at every point`;
  const [axis, ...otherAxes] = Object.keys(point);
  if (otherAxes.length === 0) {
    const values = own.map((row) => formatWritten(row.point[axis]));
    const isUnbroken = all.indexOf(own[own.length - 1]) - all.indexOf(own[0]) === own.length - 1;
    if (isUnbroken && own.length > 2) return `${variant} at ${axis} = ${values[0]} to ${values.at(-1)}`;
    if (own.length <= MOST_VALUES) return `${variant} at ${axis} = ${formatList(values)}`;
  }
  return own.length <= MOST_POINTS
    ? own.map(nameOf).join('; ')
    : `${variant} at ${own.length} of ${formatCount(all.length, 'point')}`;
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
