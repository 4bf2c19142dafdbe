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

export function installShortcuts(parts: Parts): void {
  const { mmu, pager, reclaimer, scheduler, zeroScanner } = parts;
  const loneReads = new LoneReads(parts);
  scheduler.movesClockInLine = true;
  pager.readShortcut = loneReads;
  pager.supplyShortcut = mmu.runShortcut = zeroScanner.shortcut = new PageRuns(parts);
  mmu.burstShortcut = new ScatteredTouches(parts, loneReads);
  reclaimer.visitsOnlySingledOut = true;
  reclaimer.cacheWarmer = new CacheWarmer(parts);
}
