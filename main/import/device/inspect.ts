/** The RAM and the last boot's high water, from either memory monitor in a snapshot's Inspect data. */
import type { Observation } from '@engine/analysis/incident/observation';
import { sizeBytes } from './log-observation';

interface MonitorRoot {
  kmem_stats?: { total_bytes?: unknown };
  values?: { total_bytes?: unknown };
  high_water_previous_boot?: unknown;
  high_water_digest_previous_boot?: unknown;
}

function highWaterOf(root: MonitorRoot): Observation['highWater'] {
  const summary = String(root.high_water_previous_boot);
  const head = /^Time: (\d+) VMO: \S+ Free: ([\d.]+[BKMGT])/.exec(summary);
  if (!head) return undefined;
  const pager = /PagerTotal: ([\d.]+[BKMGT])/.exec(String(root.high_water_digest_previous_boot));
  // Of three sizes, the second shares out what processes have in common.
  const rows = summary.matchAll(/^(\S.{0,200})<\d+> ([\d.]+[BKMGT])(?: ([\d.]+[BKMGT]))?/gm);
  return {
    timeMs: Number(head[1]) / 1e6,
    freeBytes: sizeBytes(head[2]),
    pagerBytes: pager ? sizeBytes(pager[1]) : undefined,
    processes: [...rows].map(([, name, own, scaled]) => ({ name, bytes: sizeBytes(scaled ?? own) })),
  };
}

export function readInspect(text: string): Pick<Observation, 'totalBytes' | 'highWater'> {
  const entries = JSON.parse(text) as { moniker?: string; payload?: { root?: MonitorRoot } }[];
  const roots = entries
    .filter((entry) => /memory_monitor2?$/.test(entry?.moniker ?? ''))
    .map(({ payload }) => payload?.root ?? {});
  return {
    totalBytes: roots
      .map((root) => Number((root.kmem_stats ?? root.values)?.total_bytes))
      .find((bytes) => bytes > 0),
    highWater: roots.map(highWaterOf).find(Boolean),
  };
}
