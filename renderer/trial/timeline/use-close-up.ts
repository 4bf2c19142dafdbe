import { refDebounced } from '@vueuse/core';
import { computed, type ComputedRef } from 'vue';
import { call } from '../../lab/client';
import { useQuery } from '../../lab/use-query';
import { asSimulatedToday } from '../todays-trials';
import type { TrialPlace } from '../trial-place';
import { spanOf, type TimeRange } from './time-range';
import type { Scene } from './track';
import type { Timeline } from './use-timeline';

/** Lengths of a tile, in samples of the whole trial. A wider view has samples enough. */
const TILE_SAMPLES = [64, 128, 256];
const SETTLE_MS = 250;

/** Two tiles that hold the view. Most small pans and zooms stay within them, and need no new simulation. */
export function closeUpOf(view: TimeRange, stepMs: number): TimeRange | undefined {
  const tileMs = TILE_SAMPLES.map((samples) => samples * stepMs).find((ms) => ms >= spanOf(view));
  if (tileMs === undefined) return undefined;
  const startMs = Math.floor(view.startMs / tileMs) * tileMs;
  return { startMs, endMs: startMs + 2 * tileMs };
}

/** The scene, simulated again with more samples in the stretch that a zoomed timeline shows. Unzoomed, it is as saved. */
export function useCloseUp(
  place: () => TrialPlace,
  scene: () => Scene,
  { range, isZoomed }: Timeline,
): { scene: ComputedRef<Scene>; loading: ComputedRef<boolean> } {
  const wanted = computed(() => {
    const trials = asSimulatedToday(scene().trials);
    if (!isZoomed.value || !trials.every(({ recomputed }) => recomputed)) return undefined;
    return closeUpOf(range.value, Math.max(...trials.map(({ result }) => result.series.timeMs[1] ?? 0)));
  });
  const settled = refDebounced(wanted, SETTLE_MS);
  const identity = (): string => JSON.stringify([place(), scene().trials.length]);
  // If this fails, the coarser series stay on show.
  const { data, loading } = useQuery(
    () => ({ of: identity(), closeUp: settled.value }),
    async ({ of, closeUp }) =>
      closeUp && { of, trials: await call('getTrials', { ...place(), recompute: true, closeUp }) },
  );
  const trials = computed(() =>
    asSimulatedToday(wanted.value && data.value?.of === identity() ? data.value.trials : scene().trials),
  );
  return {
    scene: computed(() => (isZoomed.value ? { ...scene(), trials: trials.value } : scene())),
    loading: computed(() => loading.value && wanted.value !== undefined),
  };
}
