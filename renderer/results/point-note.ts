import { formatPoint, type Point } from '@main/lab/contract';

/** "at memory = 1GiB", to follow a heading; nothing without a sweep. */
export function pointNote(point: Point = {}): string | undefined {
  return Object.keys(point).length > 0 ? `at ${formatPoint(point)}` : undefined;
}
