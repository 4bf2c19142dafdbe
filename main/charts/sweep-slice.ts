/** Finds one's way among the points of a sweep. */
import { formatPoint, pointKey } from '@engine/analysis/format';
import type { Analysis } from '@engine/analysis/types';
import type { Point } from '@engine/experiment/experiment';

type Sweep = Pick<Analysis, 'axes' | 'points'>;

/** An axis with one value, as `--set` leaves it, is not swept. */
export const sweptAxes = ({ axes }: Pick<Sweep, 'axes'>): Sweep['axes'] =>
  axes.filter(({ values }) => values.length > 1);

/** Gives the index of the point that differs from point `from` by `changes`, or -1. */
export function pointFinder({ points }: Sweep): (from: number, changes: Point) => number {
  const indexes = new Map(points.map((point, index) => [pointKey(point), index]));
  return (from, changes) => indexes.get(pointKey({ ...points[from], ...changes })) ?? -1;
}

/** " At memory = 1GiB." for the axes that a chart holds fixed; empty if there is none. */
export function fixedNote(point: Point = {}, shownAxes: string[] = []): string {
  const fixed = Object.entries(point).filter(([name]) => !shownAxes.includes(name));
  return fixed.length > 0 ? ` At ${formatPoint(Object.fromEntries(fixed))}.` : '';
}
