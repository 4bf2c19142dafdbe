/** Pieces that several kinds of verdict share. */
import type { Point } from '../../experiment/experiment';
import { formatList, formatP, formatPoint, formatSeedsNeeded, formatWritten } from '../format';
import { groupBy } from '../groups';
import type { Analysis, Contrast, Difference } from '../types';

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

/** "+59 MiB": a gap is always the variant less its baseline, as in the tables. */
export const signed = (text: string): string => text.replace(/^(?=[\d.,]*[1-9])/, '+');

/** "-8 to +41%". */
export const signedRange = (range: string): string => range.split(' to ').map(signed).join(' to ');

/** "; about 120 seeds would narrow the interval to ±5 points", unless more seeds are on their way or would not help. */
export const toNarrow = ({ seedsNeeded, unit, provisional }: Difference): string =>
  seedsNeeded && !provisional ? `; ${formatSeedsNeeded(seedsNeeded, unit)}` : '';

/** Neighbouring values of one axis as ranges: "4MiB/s and 16MiB/s to 40MiB/s". */
function valueRanges(all: string[], chosen: string[]): string[] {
  const runs: string[][] = [];
  all.forEach((value, index) => {
    if (!chosen.includes(value)) return;
    if (!chosen.includes(all[index - 1])) runs.push([]);
    runs[runs.length - 1].push(value);
  });
  // A range of words, such as "none to eager", would not say what lies between.
  const isRange = (run: string[]): boolean => run.length > 2 && run.every((value) => /^-?\d/.test(value));
  return runs.flatMap((run) => (isRange(run) ? [`${run[0]} to ${run.at(-1)}`] : run));
}

const MOST_RANGES = 3;

/** "growth = 4MiB/s and 8MiB/s with reuse = none", if that picks out just the chosen points. */
function regionOf(points: Point[], chosen: Point[]): string | null {
  const axes = [...new Set(points.flatMap((point) => Object.keys(point)))];
  if (!points.every((point) => axes.every((axis) => Object.hasOwn(point, axis)))) return null;
  const valuesOf = (some: Point[], axis: string): string[] => [
    ...new Set(some.map((point) => formatWritten(point[axis]))),
  ];
  const limits = axes
    .map((axis) => ({ axis, all: valuesOf(points, axis), own: valuesOf(chosen, axis) }))
    .filter(({ all, own }) => own.length < all.length);
  const within = points.filter((point) =>
    limits.every(({ axis, own }) => own.includes(formatWritten(point[axis]))),
  );
  const ranges = limits.map(({ all, own }) => valueRanges(all, own));
  if (within.length > chosen.length || ranges.some(({ length }) => length > MOST_RANGES)) return null;
  return limits.map(({ axis }, index) => `${axis} = ${formatList(ranges[index])}`).join(' with ');
}

/** Points that form no one region may form two, when split along the first axis. */
function twoRegionsOf(points: Point[], chosen: Point[]): string | null {
  const [axis] = Object.keys(chosen[0]);
  const slices = [...groupBy(chosen, (point) => JSON.stringify(point[axis])).values()];
  const shapeOf = (slice: Point[]): string =>
    JSON.stringify(slice.map((point) => ({ ...point, [axis]: null })));
  const regions = [...groupBy(slices, shapeOf).values()].map((alike) => regionOf(points, alike.flat()));
  return regions.length === 2 && regions.every(Boolean) ? regions.join(', and at ') : null;
}

/** " at growth = 12MiB/s to 40MiB/s", " at 5 of 12 sweep points", or nothing without a sweep. */
export function atPoints({ points }: Figures, places: { point: Point }[]): string {
  const chosen = [...new Set(places.map(({ point }) => point))];
  if (points.length === 1) return '';
  if (chosen.length === points.length) return ' at every sweep point';
  if (chosen.length === 1) return ` at ${formatPoint(chosen[0])}`;
  return ` at ${regionOf(points, chosen) ?? twoRegionsOf(points, chosen) ?? `${chosen.length} of ${points.length} sweep points`}`;
}
