import { onScopeDispose } from 'vue';
import { onLabEvent } from '../lab/client';

const LEAST_PAUSE_MS = 400;
/** The lab analyses on the thread that also feeds the workers, so most of its time must stay free. */
const PAUSE_PER_BUSY_MS = 4;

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
    timer = window.setTimeout(
      catchUp,
      Math.max(LEAST_PAUSE_MS, PAUSE_PER_BUSY_MS * (performance.now() - start)),
    );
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
