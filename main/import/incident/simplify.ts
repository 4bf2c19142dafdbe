import type { DemandPoint } from './demand';

/** Keeps the ends, then the point furthest from the line so far, until the line is close or has `mostPoints`. */
export function simplify(points: DemandPoint[], toleranceBytes: number, mostPoints: number): DemandPoint[] {
  const kept = [0, points.length - 1];
  while (kept.length < mostPoints) {
    let worst = { index: -1, at: -1, errorBytes: toleranceBytes };
    for (let at = 1; at < kept.length; at++) {
      const [from, to] = [points[kept[at - 1]], points[kept[at]]];
      const slope = (to.bytes - from.bytes) / (to.timeMs - from.timeMs);
      for (let index = kept[at - 1] + 1; index < kept[at]; index++) {
        const { timeMs, bytes } = points[index];
        const errorBytes = Math.abs(from.bytes + slope * (timeMs - from.timeMs) - bytes);
        if (errorBytes > worst.errorBytes) worst = { index, at, errorBytes };
      }
    }
    if (worst.index < 0) break;
    kept.splice(worst.at, 0, worst.index);
  }
  return kept.map((index) => points[index]);
}
