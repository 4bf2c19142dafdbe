/**
 * What exists for speed alone. Each shortcut gives the outcome of the plain rule that it stands in for, or declines,
 * and `shortcuts.test.ts` holds it to that.
 */
import type { Reclaimer } from '../reclaim/reclaimer';
import type { ZeroScanner } from '../reclaim/zero-scanner';
import { CacheWarmer } from './cache-warmer';
import { LoneReads } from './lone-reads';
import { PageRuns } from './page-runs';
import { ScatteredTouches } from './scattered-touches';

type PartsOf<Shortcut extends new (...parts: never[]) => unknown> = ConstructorParameters<Shortcut>[0];

type Parts = PartsOf<typeof CacheWarmer> &
  PartsOf<typeof LoneReads> &
  PartsOf<typeof PageRuns> &
  PartsOf<typeof ScatteredTouches> & { readonly reclaimer: Reclaimer; readonly zeroScanner: ZeroScanner };

/** Each plugs itself into the part whose rule it stands in for. */
export const SHORTCUTS: Record<string, (parts: Parts) => void> = {
  'moving the clock in line': ({ scheduler }) => (scheduler.movesClockInLine = true),
  'lone reads': (parts) => (parts.pager.readShortcut = new LoneReads(parts)),
  'runs of touches': (parts) => (parts.mmu.runShortcut = new PageRuns(parts)),
  'runs of supplied pages': (parts) => (parts.pager.supplyShortcut = new PageRuns(parts)),
  'runs of zero forks': (parts) => (parts.zeroScanner.shortcut = new PageRuns(parts)),
  'scattered touches': (parts) =>
    (parts.mmu.burstShortcut = new ScatteredTouches(parts, new LoneReads(parts))),
  'visiting only singled-out pages': ({ reclaimer }) => (reclaimer.visitsOnlySingledOut = true),
  'warming the cache': (parts) => (parts.reclaimer.cacheWarmer = new CacheWarmer(parts)),
};
