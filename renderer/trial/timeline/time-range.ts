import { clamp } from '@vueuse/core';

/** The stretch of simulated time that the timeline shows. */
export interface TimeRange {
  startMs: number;
  endMs: number;
}

export const LEAST_SPAN_MS = 50;

export const spanOf = ({ startMs, endMs }: TimeRange): number => endMs - startMs;

/** The nearest range that lies within a trial of `durationMs`. */
export function fitted(range: TimeRange, durationMs: number): TimeRange {
  const span = Math.min(durationMs, Math.max(LEAST_SPAN_MS, spanOf(range)));
  const startMs = clamp(range.startMs, 0, durationMs - span);
  return { startMs, endMs: startMs + span };
}

/** `factor` times as long, with `anchorMs` where it was on the screen. */
export function zoomed(range: TimeRange, factor: number, anchorMs: number): TimeRange {
  const anchor = clamp(anchorMs, range.startMs, range.endMs);
  const ratio = Math.max(factor, LEAST_SPAN_MS / spanOf(range));
  return {
    startMs: anchor - (anchor - range.startMs) * ratio,
    endMs: anchor + (range.endMs - anchor) * ratio,
  };
}

export const shifted = ({ startMs, endMs }: TimeRange, byMs: number): TimeRange => ({
  startMs: startMs + byMs,
  endMs: endMs + byMs,
});

/** The range, moved as little as it takes to show `timeMs`. */
export const revealing = (range: TimeRange, timeMs: number): TimeRange =>
  shifted(range, timeMs - clamp(timeMs, range.startMs, range.endMs));
