import { clamp } from '@vueuse/core';
import { computed, shallowRef, type ComputedRef, type Ref, type WritableComputedRef } from 'vue';
import { fitted, revealing, shifted, spanOf, zoomed, type TimeRange } from './time-range';

/** What every track of one timeline shares. */
export interface Timeline {
  range: WritableComputedRef<TimeRange>;
  isZoomed: ComputedRef<boolean>;
  durationMs: ComputedRef<number>;
  /** The chosen moment. Setting it brings it into view. */
  cursorMs: WritableComputedRef<number>;
  /** The moment under the pointer. */
  hoverMs: Ref<number | undefined>;
  /** Around the cursor; below 1 zooms in. */
  zoom(factor: number): void;
  /** By a share of what is in view. */
  pan(share: number): void;
  /** Puts the cursor at a moment, with this much time in view before and after it. */
  showAround(timeMs: number, beforeMs: number, afterMs: number): void;
  showAll(): void;
  /** Goes back to the whole trial and the resting cursor, if the zoom hides any of these moments. */
  resetIfHiding(timesMs: number[]): void;
}

/** Until it is moved, the cursor is at `restingMs`. */
export function useTimeline(duration: () => number, restingMs: () => number): Timeline {
  const durationMs = computed(() => Math.max(1, duration()));
  const askedRange = shallowRef<TimeRange>();
  const askedCursor = shallowRef<number>();

  const range = computed<TimeRange>({
    get: () => fitted(askedRange.value ?? { startMs: 0, endMs: Infinity }, durationMs.value),
    set: (next) => (askedRange.value = next),
  });
  const cursorMs = computed({
    get: () => clamp(askedCursor.value ?? restingMs(), 0, durationMs.value),
    set: (timeMs) => {
      askedCursor.value = timeMs;
      const next = revealing(range.value, cursorMs.value);
      if (next.startMs !== range.value.startMs) range.value = next;
    },
  });

  return {
    range,
    cursorMs,
    durationMs,
    hoverMs: shallowRef(),
    isZoomed: computed(() => spanOf(range.value) < durationMs.value - 1e-6),
    zoom: (factor) => (range.value = zoomed(range.value, factor, cursorMs.value)),
    pan: (share) => (range.value = shifted(range.value, share * spanOf(range.value))),
    showAround(timeMs, beforeMs, afterMs) {
      askedCursor.value = timeMs;
      range.value = { startMs: timeMs - beforeMs, endMs: timeMs + afterMs };
    },
    showAll: () => (askedRange.value = undefined),
    resetIfHiding(timesMs) {
      const { startMs, endMs } = range.value;
      if (timesMs.some((timeMs) => timeMs < startMs || timeMs > endMs))
        askedRange.value = askedCursor.value = undefined;
    },
  };
}
