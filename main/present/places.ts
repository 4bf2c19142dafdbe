/** Says where in a sweep something is so. */
import { formatList, formatPoint, formatWritten, pointKey } from '@engine/analysis/format';
import type { Point } from '@engine/experiment/experiment';

const MOST_RANGES = 2;

/** Neighbouring values of one axis as ranges: "4MiB/s", "16MiB/s to 40MiB/s". */
function valueRanges(all: string[], chosen: string[]): string[] {
  const stretches: string[][] = [];
  all.forEach((value, index) => {
    if (!chosen.includes(value)) return;
    if (!chosen.includes(all[index - 1])) stretches.push([]);
    stretches[stretches.length - 1].push(value);
  });
  // A range of words, such as "none to eager", would not say what lies between.
  const isRange = (values: string[]): boolean =>
    values.length > 2 && values.every((value) => /^-?\d/.test(value));
  return stretches.flatMap((values) => (isRange(values) ? [`${values[0]} to ${values.at(-1)}`] : values));
}

interface Limit {
  text: string;
  holds(point: Point): boolean;
}

/** For each axis on which `chosen` has only some of the values, and few enough to say. */
function limitsOf(points: Point[], chosen: Point[]): Limit[] {
  const axes = Object.keys(points[0]).filter((axis) => points.every((point) => Object.hasOwn(point, axis)));
  return axes.flatMap((axis) => {
    const [all, own] = [points, chosen].map((some) => [
      ...new Set(some.map((point) => formatWritten(point[axis]))),
    ]);
    const ranges = valueRanges(all, own);
    if (own.length === all.length || ranges.length > MOST_RANGES) return [];
    return {
      text: `${axis} ${ranges.join(' or ')}`,
      holds: (point) => own.includes(formatWritten(point[axis])),
    };
  });
}

const distinctPoints = (places: { point: Point }[]): Point[] => [
  ...new Map(places.map(({ point }) => [pointKey(point), point])).values(),
];

const countWithin = (points: Point[], limits: Limit[]): number =>
  points.filter((point) => limits.every(({ holds }) => holds(point))).length;

/** " at growth 12MiB/s to 40MiB/s", if limits on the axes pick out just these places. */
export function regionPhrase(points: Point[], places: { point: Point }[]): string | undefined {
  const chosen = distinctPoints(places);
  if (chosen.length === points.length) return points.length > 1 ? ' at every point' : '';
  const limits = limitsOf(points, chosen);
  return countWithin(points, limits) === chosen.length
    ? ` at ${formatList(limits.map(({ text }) => text))}`
    : undefined;
}

/** Ways to say where, the most exact first. The last is short: " at 5 of 12 points". */
export function placePhrases(points: Point[], places: { point: Point }[]): string[] {
  const chosen = distinctPoints(places);
  const region = regionPhrase(points, places);
  if (chosen.length === points.length) return [region!];
  const count = ` at ${chosen.length} of ${points.length} points`;
  const [tightest] = limitsOf(points, chosen).sort(
    (a, b) => countWithin(points, [a]) - countWithin(points, [b]),
  );
  return [...(region ? [region] : []), ...(tightest ? [`${count}, all with ${tightest.text}`] : []), count];
}

/** " at growth = 4MiB/s", as a heading names the point on show; nothing without a sweep. */
export const atPoint = (points: Point[], point: Point): string =>
  points.length > 1 ? ` at ${formatPoint(point)}` : '';

/** "At growth = 4MiB/s"; undefined without a sweep. */
export const pointTitle = (points: Point[], point: Point): string | undefined =>
  points.length > 1 ? `At ${formatPoint(point)}` : undefined;
