/** The points of a search are the values that it tried, in the order in which it tried them. */
import { readQuantity, type RunDetail, type SearchResult, type WrittenValue } from '@main/lab/contract';

const amountOf = (written: WrittenValue): number =>
  typeof written === 'string' ? (readQuantity(written)?.value ?? NaN) : Number(written);

export const ascending = (values: WrittenValue[]): WrittenValue[] =>
  values.toSorted((a, b) => amountOf(a) - amountOf(b));

/** The index of the point whose seeds are most worth a look: the one most evenly split into OOMs and survivors. */
export function edgePoint({ points }: Pick<RunDetail, 'points'>, { spec, thresholds }: SearchResult): number {
  const [edge] = thresholds
    .flatMap(({ probes }) => probes)
    .map(({ value, trials, oom }) => ({ value, minority: Math.min(oom.count, trials - oom.count) }))
    .sort((a, b) => b.minority - a.minority);
  const distances = points.map((point) => Math.abs(amountOf(point[spec.parameter]) - (edge?.value ?? 0)));
  return Math.max(0, distances.indexOf(Math.min(...distances)));
}
