/** Which points of a rivalry a sentence is about. */
import { pointKey } from '@engine/analysis/format';
import { mostTelling, type PointStanding, type Rivalry } from '@engine/analysis/standing';
import type { Analysis } from '@engine/analysis/types';
import { placePhrases } from '../places';

export const placesOf = ({ points }: Analysis, some: PointStanding[]): string[] =>
  placePhrases(
    points,
    some.map(({ contrast }) => contrast),
  );

/** " at growth 4MiB/s" as the start of a sentence. */
export const opening = (place: string): string => place && `A${place.slice(2)}, `;

export const size = ({ by }: PointStanding): number => Math.abs(by!.difference);

/** Those that are decided as its most telling one is. */
export function toldPoints({ points }: Rivalry): PointStanding[] {
  const { standing, by } = mostTelling(points);
  return points.filter((each) => each.standing === standing && each.by?.metric === by?.metric);
}

/** Whether both go the same way, by the same figure, at the same points. */
export function goAlike(one: Rivalry, other: Rivalry): boolean {
  const [ours, theirs] = [toldPoints(one), toldPoints(other)];
  return (
    ours.length === theirs.length &&
    ours.every(
      ({ contrast, standing, by }, index) =>
        pointKey(contrast.point) === pointKey(theirs[index].contrast.point) &&
        standing === theirs[index].standing &&
        by?.metric === theirs[index].by?.metric,
    )
  );
}
