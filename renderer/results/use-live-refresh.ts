import { clamp } from '@vueuse/core';
import { onScopeDispose } from 'vue';
import { onLabEvent } from '../lab/client';

const LEAST_PAUSE_MS = 400;
const MOST_PAUSE_MS = 2500;
/** Analysis takes a core from the simulation, so most of the time it should rest. */
const PAUSE_PER_BUSY_MS = 3;

/** Refreshes as these runs change: at once, then with pauses that grow with what a refresh costs. */
export function useLiveRefresh(runIds: () => string[], refresh: () => Promise<unknown>): void {
  let stale = false;
  let busy = false;
  let timer: number | undefined;

  async function catchUp(): Promise<void> {
    busy = stale;
    if (!stale) return;
    stale = false;
    const start = performance.now();
    await refresh();
    const restMs = PAUSE_PER_BUSY_MS * (performance.now() - start);
    timer = window.setTimeout(catchUp, clamp(restMs, LEAST_PAUSE_MS, MOST_PAUSE_MS));
  }

  function markStale(): void {
    stale = true;
    if (!busy) void catchUp();
  }

  onLabEvent('run', ({ id }) => runIds().includes(id) && markStale());
  onLabEvent('runs', markStale);
  onScopeDispose(() => {
    stale = false;
    window.clearTimeout(timer);
  });
}
