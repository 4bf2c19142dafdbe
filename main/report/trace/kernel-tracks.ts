/** A trial's kernel events as slices and instants. */
import { describeEvent, LEVEL_LABELS } from '@main/present/account/timeline';
import type { EventStretch } from '@engine/experiment/event-log';
import type { KernelEvent, PressureLevelName } from '@engine/kernel/base/events';
import type { KernelSettings } from '@engine/kernel/options/settings';
import { instant, slice, type Track, type TraceEvent } from './trace-events';

export type KernelTracks = Record<'level' | 'eviction' | 'rescue' | 'event', Track>;

const INSTANT_NAMES = {
  'eviction-armed': 'Eviction armed',
  oom: 'OOM',
  kill: 'OOM kill',
  'stall-kill': 'Stall kill',
} satisfies Partial<Record<KernelEvent['kind'], string>>;

/** A slice for each stay at a level. None is drawn where events were left out, since the level is not known there. */
export function* levelSlices(track: Track, stretches: EventStretch[]): Generator<TraceEvent> {
  for (const [index, stretch] of stretches.entries()) {
    const changes = stretch.events.filter((event) => event.kind === 'level');
    let level: PressureLevelName | undefined = changes.at(0)?.from ?? (index === 0 ? 'Normal' : undefined);
    let { startMs } = stretch;
    for (const { timeMs, from, to } of changes) {
      if (timeMs > stretch.startMs) yield slice(track, levelName(from), { startMs, endMs: timeMs });
      [level, startMs] = [to, timeMs];
    }
    if (level) yield slice(track, levelName(level), { startMs, endMs: stretch.endMs });
    const next = stretches.at(index + 1);
    if (next) yield slice(track, 'Events left out', { startMs: stretch.endMs, endMs: next.startMs });
  }
}

/** Reaching the OOM level is not running out: a rescue often follows. */
const levelName = (level: PressureLevelName): string =>
  level === 'OutOfMemory' ? 'OOM level' : LEVEL_LABELS[level];

/** Everything but the changes of level. */
export function* reclaimEvents(
  tracks: KernelTracks,
  events: KernelEvent[],
  system: KernelSettings,
): Generator<TraceEvent> {
  for (const event of events) {
    if (event.kind === 'level') continue;
    const { timeMs } = event;
    const args = { summary: describeEvent(event, system), ...event };
    if (event.kind === 'eviction' || event.kind === 'rescue') {
      const name =
        event.kind === 'eviction' ? 'Background eviction' : event.recovered ? 'Rescue' : 'Failed rescue';
      yield slice(tracks[event.kind], name, { startMs: event.startMs, endMs: timeMs }, args);
    } else yield instant(tracks.event, INSTANT_NAMES[event.kind], timeMs, args);
  }
}
