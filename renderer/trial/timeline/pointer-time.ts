import { spanOf, type TimeRange } from './time-range';
import { GUTTER_PX } from './track';

/** The moment under the pointer, on the track or ruler that handles the event. It may lie outside `range`. */
export function timeAtPointer({ clientX, currentTarget }: MouseEvent, range: TimeRange): number {
  const { left, width } = (currentTarget as HTMLElement).getBoundingClientRect();
  return range.startMs + ((clientX - left - GUTTER_PX) / (width - GUTTER_PX)) * spanOf(range);
}
