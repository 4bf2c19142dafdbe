/** Pieces that several kinds of verdict share. */
import type { Point } from '../../experiment/experiment';
import { formatList, formatP, formatPoint, formatSeedsNeeded, formatWritten } from '../format';
import type { Analysis, Contrast, Difference, Interval } from '../types';

export type Figures = Omit<Analysis, 'verdicts'>;

/** One variant against its baseline, at every point that has trials of both. */
export interface Rivalry {
  variant: string;
  baseline: string;
  contrasts: Contrast[];
  figures: Figures;
}

export const capitalise = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export const largestBy = <Item>(items: Item[], size: (item: Item) => number): Item =>
  items.reduce((a, b) => (size(b) > size(a) ? b : a));

export const pPhrase = (p: number | null): string => `p ${formatP(p).replace(/^(?!<)/, '= ')}`;

/** The interval of a difference's size, whichever its sign. */
export const gapInterval = (difference: number, { low, high }: Interval): Interval =>
  difference < 0 ? { low: -high, high: -low } : { low, high };

/** "; about 120 seeds would confirm the gap seen", if more seeds would help. */
export const toSettle = ({ seedsNeeded, unit }: Difference): string =>
  seedsNeeded ? `; ${formatSeedsNeeded(seedsNeeded, unit)}` : '';

/** Neighbouring values of the one axis as ranges: "4MiB/s and 16MiB/s to 40MiB/s". */
function valueRanges(axis: string, all: Point[], chosen: Set<Point>): string[] {
  const runs: string[][] = [];
  all.forEach((point, index) => {
    if (!chosen.has(point)) return;
    if (!chosen.has(all[index - 1])) runs.push([]);
    runs[runs.length - 1].push(formatWritten(point[axis]));
  });
  // A range of words, such as "none to eager", would not say what lies between.
  const isRange = (run: string[]): boolean => run.length > 2 && run.every((value) => /^-?\d/.test(value));
  return runs.flatMap((run) => (isRange(run) ? [`${run[0]} to ${run.at(-1)}`] : run));
}

/** " at growth = 12MiB/s to 40MiB/s", " at 5 of 12 sweep points", or nothing without a sweep. */
export function atPoints({ points }: Figures, places: { point: Point }[]): string {
  const chosen = new Set(places.map(({ point }) => point));
  if (points.length === 1) return '';
  if (chosen.size === points.length) return ' at every sweep point';
  if (chosen.size === 1) return ` at ${formatPoint(places[0].point)}`;
  const axes = [...new Set(points.flatMap((point) => Object.keys(point)))];
  const varied = axes.filter((axis) => new Set(points.map((point) => JSON.stringify(point[axis]))).size > 1);
  const ranges =
    varied.length === 1 && points.every((point) => Object.hasOwn(point, varied[0]))
      ? valueRanges(varied[0], points, chosen)
      : [];
  if (ranges.length > 0 && ranges.length <= 3) return ` at ${varied[0]} = ${formatList(ranges)}`;
  return ` at ${chosen.size} of ${points.length} sweep points`;
}
