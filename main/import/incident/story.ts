import { formatBytes, formatCount } from '@engine/analysis/format';
import type { Observation } from '@engine/analysis/incident/observation';

const at = (timeMs: number): string => `${(timeMs / 1000).toFixed(1)} s`;

/** The incident in a few sentences, with times since boot. */
export function tellStory({ events, evictedBytes, oomTimeMs, ranOut }: Observation): string[] {
  const firsts = new Map<string, number>();
  for (const event of events)
    if (event.kind === 'level' && !/^(normal|o)/i.test(event.level) && !firsts.has(event.level))
      firsts.set(event.level, event.timeMs);
  const story: string[] = [];
  if (firsts.size > 0)
    story.push(`Levels first seen: ${[...firsts].map(([level, ms]) => `${level} at ${at(ms)}`).join(', ')}.`);
  const evictions = events.filter(({ kind }) => kind === 'eviction');
  if (evictions.length > 0)
    story.push(`The log has ${formatCount(evictions.length, 'eviction')}, from ${at(evictions[0].timeMs)}.`);
  const rescue = events.find(({ kind }) => kind === 'rescue');
  if (rescue) story.push(`Rescues began at ${at(rescue.timeMs)}.`);
  if (evictedBytes) story.push(`At least ${formatBytes(evictedBytes)} was evicted in all.`);
  if (oomTimeMs !== undefined) story.push(`The device ran out of memory at ${at(oomTimeMs)}.`);
  else
    story.push(ranOut ? 'The device ran out of memory, but no file says when.' : 'No file records an OOM.');
  return story;
}
