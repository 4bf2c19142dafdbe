import { clamp } from '@vueuse/core';
import { nextTick, onScopeDispose } from 'vue';
import { onLabEvent } from '../lab/client';

const LEAST_PAUSE_MS = 400;
const MOST_PAUSE_MS = 2500;
/** Analysing and drawing take a core from the simulation, so most of the time they should rest. */
const PAUSE_PER_BUSY_MS = 9;

/**
 * Refreshes as these runs change: at once, then with pauses that grow with what a refresh costs and with how long
 * the page has been open, since the first trials change the picture most. A run's end cuts a pause short.
 */
export function useLiveRefresh(runIds: () => string[], refresh: () => Promise<unknown>): void {
  const openedMs = performance.now();
  let stale = false;
  let urgent = false;
  let state: 'idle' | 'refreshing' | 'resting' = 'idle';
  let timer: number | undefined;

  async function catchUp(): Promise<void> {
    window.clearTimeout(timer);
    state = stale ? 'refreshing' : 'idle';
    if (!stale) return;
    stale = urgent = false;
    const startMs = performance.now();
    await refresh();
    await nextTick();
    const nowMs = performance.now();
    const restMs = Math.min(PAUSE_PER_BUSY_MS * (nowMs - startMs), (nowMs - openedMs) / 2);
    state = 'resting';
    timer = window.setTimeout(catchUp, urgent ? 0 : clamp(restMs, LEAST_PAUSE_MS, MOST_PAUSE_MS));
  }

  function markStale(hasEnded: boolean): void {
    stale = true;
    urgent ||= hasEnded;
    if (state === 'idle' || (urgent && state === 'resting')) void catchUp();
  }

  onLabEvent('run', ({ id, status }) => runIds().includes(id) && markStale(status !== 'running'));
  onLabEvent('runs', () => markStale(false));
  onScopeDispose(() => {
    stale = false;
    window.clearTimeout(timer);
  });
}
