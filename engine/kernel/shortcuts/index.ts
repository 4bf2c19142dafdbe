/**
 * What exists for speed alone. Each shortcut gives the outcome of the plain rule that it stands in for, or declines,
 * and `shortcuts.test.ts` holds it to that.
 */
import type { Reclaimer } from '../reclaim/reclaimer';
import type { ZeroScanner } from '../reclaim/zero-scanner';
import { CacheWarmer } from './cache-warmer';
import { LoneReads } from './lone-reads';
import { PageRuns } from './page-runs';
import { QueueRuns } from './queue-runs';
import { ReclaimRuns } from './reclaim-runs';
import { ScatteredTouches } from './scattered-touches';

type PartsOf<Shortcut extends new (...parts: never[]) => unknown> = ConstructorParameters<Shortcut>[0];

type Parts = PartsOf<typeof CacheWarmer> &
  PartsOf<typeof LoneReads> &
  PartsOf<typeof PageRuns> &
  PartsOf<typeof ReclaimRuns> &
  PartsOf<typeof ScatteredTouches> & { readonly reclaimer: Reclaimer; readonly zeroScanner: ZeroScanner };

/** Each plugs itself into the part whose rule it stands in for. */
export const SHORTCUTS: Record<string, (parts: Parts, runs: QueueRuns) => void> = {
  'moving the clock in line': ({ scheduler }) => (scheduler.movesClockInLine = true),
  'lone reads': (parts, runs) => (parts.pager.readShortcut = new LoneReads(parts, runs)),
  'runs of touches': (parts, runs) => (parts.mmu.runShortcut = new PageRuns(parts, runs)),
  'runs of supplied pages': (parts, runs) => (parts.pager.supplyShortcut = new PageRuns(parts, runs)),
  'runs of loaded pages': (parts, runs) => (parts.vmoOps.loadShortcut = new PageRuns(parts, runs)),
  'runs of zero forks': (parts, runs) => (parts.zeroScanner.shortcut = new PageRuns(parts, runs)),
  'runs of accessed pages': ({ pageTables }, runs) => (pageTables.markShortcut = runs),
  'runs of freed pages': (parts, runs) => (parts.store.freeShortcut = new ReclaimRuns(parts, runs)),
  'runs of reclaimed pages': (parts, runs) => (parts.reclaimer.shortcut = new ReclaimRuns(parts, runs)),
  'scattered touches': (parts, runs) =>
    (parts.mmu.burstShortcut = new ScatteredTouches(parts, new LoneReads(parts, runs))),
  'visiting only singled-out pages': ({ reclaimer }) => (reclaimer.visitsOnlySingledOut = true),
  'warming the cache': (parts) => (parts.reclaimer.cacheWarmer = new CacheWarmer(parts)),
};

export function installShortcuts(parts: Parts): void {
  const runs = new QueueRuns(parts);
  for (const install of Object.values(SHORTCUTS)) install(parts, runs);
}
