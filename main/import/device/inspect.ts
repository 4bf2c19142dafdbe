/** The RAM, the compressor and the high water, from either memory monitor in Inspect data. */
import type { Observation } from '@engine/analysis/incident/observation';
import type { SourceFile } from '../source';
import { streamJson } from './json-stream';
import { sizeBytes } from './log-observation';
import type { DeviceReading } from './reading';

type Node = Record<string, unknown> | undefined;
type MonitorRoot = Record<string, unknown> & {
  kmem_stats?: Node;
  values?: Node;
  kmem_stats_compression?: Node;
};

export interface Inspection extends Pick<Observation, 'totalBytes' | 'hasCompressor' | 'highWater'> {
  previousHighWater: Observation['highWater'];
}

function highWaterOf(summary: unknown, digest: unknown): Observation['highWater'] {
  if (typeof summary !== 'string') return undefined;
  const head = /^Time: (\d+) VMO: \S+ Free: ([\d.]+[BKMGT])/.exec(summary);
  if (!head) return undefined;
  const pager = typeof digest === 'string' && /PagerTotal: ([\d.]+[BKMGT])/.exec(digest);
  // A row may give three sizes. The second divides shared memory among the processes that use it.
  const rows = summary.matchAll(/^(\S.{0,200})<\d+> ([\d.]+[BKMGT])(?: ([\d.]+[BKMGT]))?/gm);
  return {
    timeMs: Number(head[1]) / 1e6,
    freeBytes: sizeBytes(head[2]),
    pagerBytes: pager ? sizeBytes(pager[1]) : undefined,
    processes: [...rows].map(([, name, own, scaled]) => ({ name, bytes: sizeBytes(scaled ?? own) })),
  };
}

export async function readInspect(file: SourceFile, reading: DeviceReading): Promise<Inspection> {
  const roots: MonitorRoot[] = [];
  await streamJson(
    file,
    reading,
    () => '$.*',
    (value) => {
      const { moniker, payload } = (value ?? {}) as { moniker?: unknown; payload?: { root?: MonitorRoot } };
      if (typeof moniker === 'string' && /memory_monitor2?$/.test(moniker) && payload?.root)
        roots.push(payload.root);
    },
  );
  const first = <T>(read: (root: MonitorRoot) => T): T | undefined =>
    roots.map(read).find((value) => value !== undefined);
  const number = (value: unknown): number | undefined => (typeof value === 'number' ? value : undefined);
  const unitNs = first((root) => number(root.kmem_stats_compression?.pages_decompressed_unit_ns));
  return {
    totalBytes: first((root) => number((root.kmem_stats ?? root.values)?.total_bytes) || undefined),
    hasCompressor: unitNs === undefined ? undefined : unitNs > 0,
    highWater: first((root) => highWaterOf(root.high_water, root.high_water_digest)),
    previousHighWater: first((root) =>
      highWaterOf(root.high_water_previous_boot, root.high_water_digest_previous_boot),
    ),
  };
}
