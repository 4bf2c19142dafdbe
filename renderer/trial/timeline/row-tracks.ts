/** Tracks with one row for each variant. */
import { THEMES, type ThemeName } from '@main/charts';
import {
  formatCount,
  formatMoment,
  formatMs,
  formatPages,
  type EvictionOutcome,
  type KernelEvent,
  type Series,
} from '@main/lab/contract';
import { LEVEL_LOOKS, shadeFor } from '../state-colours';
import { spanOf } from './time-range';
import { rowAxis, timeAxis, trackConfig, valueAt, type Scene, type Track } from './track';

const ROW_PX = 20;
/** A stay at a level is drawn at least this share of the view wide, so that a brief one shows. */
const LEAST_STAY_SHARE = 1 / 400;

interface Stay {
  level: number;
  startMs: number;
  endMs: number;
}

export function levelStays({ timeMs, level }: Pick<Series, 'timeMs' | 'level'>): Stay[] {
  const stays: Stay[] = [];
  for (let sample = 1; sample < timeMs.length; sample++) {
    const last = stays.at(-1);
    if (last?.level === level[sample]) last.endMs = timeMs[sample];
    else stays.push({ level: level[sample], startMs: timeMs[sample - 1], endMs: timeMs[sample] });
  }
  return stays;
}

export function levelTrack(scene: Scene): Track {
  const { trials } = scene;
  const stays = trials.map(({ result }) => levelStays(result.series));
  const worst = trials.map(({ result }) => LEVEL_LOOKS[Math.min(...result.series.level)].label);
  return {
    id: 'levels',
    sample: 'patch',
    title: 'Pressure level',
    meaning: 'The watchdog’s level: the worst since the previous sample.',
    alt: trials.map(({ variant }, row) => `${variant} is at worst at ${worst[row]}.`).join(' '),
    height: ROW_PX * trials.length + 8,
    readouts: (timeMs, theme) =>
      LEVEL_LOOKS.map(({ label, shades }) => ({
        name: label,
        colour: shadeFor(shades, theme),
        current: trials.some(
          (trial) =>
            valueAt(trial, timeMs, (sample) => LEVEL_LOOKS[trial.result.series.level[sample]].label) ===
            label,
        ),
      })).reverse(),
    config: (range, theme) => {
      const leastMs = spanOf(range) * LEAST_STAY_SHARE;
      const datasets = stays.flatMap((all, y) =>
        LEVEL_LOOKS.map(({ label, shades }, level) => ({
          label,
          order: level,
          borderColor: shadeFor(shades, theme),
          borderWidth: ROW_PX - 6,
          clip: 0,
          data: all
            .filter(
              (stay) => stay.level === level && stay.endMs >= range.startMs && stay.startMs <= range.endMs,
            )
            .flatMap(({ startMs, endMs }) => [
              { x: Math.min(startMs, endMs - leastMs), y },
              { x: endMs, y },
              { x: endMs, y: NaN },
            ]),
        })),
      );
      return trackConfig({ trials, datasets, y: rowAxis(scene, theme) }, timeAxis(range, theme), theme);
    },
  };
}

type MarkedEvent = Exclude<KernelEvent, { kind: 'level' }>;

/** The most important first, which is drawn on top. */
const EVENT_LOOKS = {
  oom: { label: 'OOM', glyph: '✕', pointStyle: 'crossRot', meaning: 'The system really ran out of memory.' },
  kill: { label: 'Kill', glyph: '■', pointStyle: 'rect', meaning: 'A job was killed to get out of an OOM.' },
  'stall-kill': {
    label: 'Stall kill',
    glyph: '✳',
    pointStyle: 'star',
    meaning: 'The low-memory killer ended a process. This is not an OOM.',
  },
  rescue: {
    label: 'Rescue',
    glyph: '▲',
    pointStyle: 'triangle',
    meaning: 'A stay at the OOM level: hints are ignored.',
  },
  eviction: {
    label: 'Eviction',
    glyph: '●',
    pointStyle: 'circle',
    meaning: 'A background request: hints are followed.',
  },
  'eviction-armed': {
    label: 'Timer set',
    glyph: '◇',
    pointStyle: 'rectRot',
    meaning: 'The eviction timer was set.',
  },
} satisfies Record<MarkedEvent['kind'], object>;

function freed({ evictedPages, compressedPages, discardedPages, hintSkips }: EvictionOutcome): string {
  const pages = evictedPages + compressedPages + discardedPages;
  const skipped = hintSkips > 0 ? `, skipped ${formatPages(hintSkips)} hinted` : '';
  return `reclaimed ${pages > 0 ? formatPages(pages) : 'nothing'}${skipped}`;
}

function eventDetail(event: MarkedEvent): string {
  if (event.kind === 'oom') return event.cause.replace('-', ' ');
  if (event.kind === 'kill') return event.process;
  if (event.kind === 'stall-kill')
    return `${event.process}, after ${formatMs(event.stallMs)} of “${event.stall}” stall`;
  return event.kind === 'eviction-armed' ? `fires in ${formatMs(event.delayMs)}` : freed(event);
}

export function eventTrack(scene: Scene): Track {
  const { trials, palette } = scene;
  const events = trials.map(({ result }) => result.events.filter((event) => event.kind !== 'level'));
  const kinds = Object.entries(EVENT_LOOKS).filter(([kind]) =>
    events.flat().some((event) => event.kind === kind),
  );
  const omitted = trials.reduce((sum, { result }) => sum + result.omittedEvents, 0);
  const colourOf = (kind: string, row: number, theme: ThemeName): string =>
    kind === 'oom' ? THEMES[theme].alarm : palette(trials[row].variant, theme).colour;
  return {
    id: 'events',
    sample: 'marker',
    title: omitted > 0 ? `Events (${formatCount(omitted, 'more', 'more')} not kept)` : 'Events',
    meaning: 'What was done about memory pressure. Point at a marker to read it.',
    alt: trials
      .map(({ variant }, row) => `${variant}: ${formatCount(events[row].length, 'event')}.`)
      .join(' '),
    height: ROW_PX * trials.length + 8,
    readouts: () => kinds.map(([, { label, glyph, meaning }]) => ({ name: label, glyph, meaning })).reverse(),
    config: (range, theme) => {
      const datasets = events.flatMap((all, row) =>
        kinds.map(([kind, { label, pointStyle }], order) => ({
          label,
          order,
          pointStyle,
          showLine: false,
          clip: false,
          pointRadius: kind === 'oom' || kind === 'stall-kill' ? 7 : 4,
          pointHoverRadius: kind === 'oom' ? 8 : 6,
          pointHitRadius: 3,
          pointBorderWidth: kind === 'oom' ? 2.5 : 1,
          pointHoverBorderWidth: kind === 'oom' ? 2.5 : 1,
          borderColor: colourOf(kind, row, theme),
          backgroundColor: kind === 'eviction-armed' ? THEMES[theme].surface : colourOf(kind, row, theme),
          data: all
            .filter(
              (event) => event.kind === kind && event.timeMs >= range.startMs && event.timeMs <= range.endMs,
            )
            .map((event) => ({
              x: event.timeMs,
              y: row,
              text: `${label} at ${formatMoment(event.timeMs)}: ${eventDetail(event)}`,
            })),
        })),
      );
      return trackConfig({ trials: [], datasets, y: rowAxis(scene, theme) }, timeAxis(range, theme), theme);
    },
  };
}
