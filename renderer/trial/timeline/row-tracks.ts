/** Tracks with one row for each variant, below one for the device if the run replays one. */
import {
  DEVICE_LABEL,
  DEVICE_ROW,
  deviceStays,
  LEVEL_LOOKS,
  LEVEL_ROW_PX,
  levelDatasets,
  levelStays,
  rowAxis,
  shadeFor,
  THEMES,
  type ThemeName,
} from '@main/charts';
import {
  formatBytes,
  formatCount,
  formatMoment,
  formatMs,
  formatPages,
  type EvictionOutcome,
  type KernelEvent,
  type ObservedDevice,
} from '@main/lab/contract';
import { deviceOom } from './device-lines';
import { timeAxis, trackConfig, valueAt, type Scene, type Track } from './track';

const heightOf = (rows: unknown[]): number => LEVEL_ROW_PX * rows.length + 8;

export function levelTrack(scene: Scene): Track {
  const { trials, device } = scene;
  const logged = device ? deviceStays(device) : [];
  const rows = [
    ...(logged.length > 0 ? [{ name: DEVICE_ROW, stays: logged }] : []),
    ...trials.map(({ variant, result }) => ({ name: variant, stays: levelStays(result.series) })),
  ];
  const worst = (stays: { level: number }[]): string =>
    LEVEL_LOOKS[stays.reduce((least, { level }) => Math.min(least, level), LEVEL_LOOKS.length - 1)].label;
  return {
    id: 'levels',
    sample: 'patch',
    title: 'Pressure level',
    meaning:
      'The watchdog’s level: the worst since the previous sample.' +
      (logged.length > 0
        ? ' The device’s is as logged: a better level may come late, and the OOM level of a rescue is left out.'
        : ''),
    alt: rows.map(({ name, stays }) => `${name} is at worst at ${worst(stays)}.`).join(' '),
    height: heightOf(rows),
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
      const plot = {
        trials,
        datasets: levelDatasets(
          rows.map(({ stays }) => stays),
          range,
          theme,
        ),
        y: rowAxis(
          rows.map(({ name }) => name),
          theme,
        ),
        annotations: deviceOom(scene, theme),
      };
      return trackConfig(plot, timeAxis(range, theme), theme);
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

interface Marker {
  kind: MarkedEvent['kind'];
  timeMs: number;
  detail: string;
}

function deviceMarkers({ events, oomTimeMs }: ObservedDevice): Marker[] {
  const logged = events.flatMap(({ timeMs, ...event }): Marker[] => {
    if (event.kind === 'rescue') return [{ kind: 'rescue', timeMs, detail: 'the device began it' }];
    if (event.kind === 'rescued')
      return [
        { kind: 'rescue', timeMs, detail: `the device’s rescues had freed ${formatBytes(event.freedBytes)}` },
      ];
    if (event.kind !== 'eviction') return [];
    const detail = `the device reclaimed ${formatBytes(event.freedBytes + event.compressedBytes)}`;
    return [{ kind: 'eviction', timeMs, detail }];
  });
  return oomTimeMs === undefined
    ? logged
    : [...logged, { kind: 'oom', timeMs: oomTimeMs, detail: 'the device ran out' }];
}

export function eventTrack({ trials, palette, device }: Scene): Track {
  const observed = device ? deviceMarkers(device) : [];
  const rows = [
    ...(observed.length > 0 ? [{ name: DEVICE_ROW, look: DEVICE_LABEL, markers: observed }] : []),
    ...trials.map(({ variant, result }) => ({
      name: variant,
      look: variant,
      markers: result.events.flatMap((event): Marker[] =>
        event.kind === 'level'
          ? []
          : [{ kind: event.kind, timeMs: event.timeMs, detail: eventDetail(event) }],
      ),
    })),
  ];
  const kinds = Object.entries(EVENT_LOOKS).filter(([kind]) =>
    rows.some(({ markers }) => markers.some((marker) => marker.kind === kind)),
  );
  const omitted = trials.reduce((sum, { result }) => sum + result.omittedEvents, 0);
  const colourOf = (kind: string, row: number, theme: ThemeName): string =>
    kind === 'oom' ? THEMES[theme].alarm : palette(rows[row].look, theme).colour;
  return {
    id: 'events',
    sample: 'marker',
    title: omitted > 0 ? `Events (${formatCount(omitted, 'more', 'more')} not kept)` : 'Events',
    meaning: 'What was done about memory pressure. Point at a marker to read it.',
    alt: rows.map(({ name, markers }) => `${name}: ${formatCount(markers.length, 'event')}.`).join(' '),
    height: heightOf(rows),
    readouts: () => kinds.map(([, { label, glyph, meaning }]) => ({ name: label, glyph, meaning })).reverse(),
    config: (range, theme) => {
      const datasets = rows.flatMap(({ markers }, row) =>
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
          data: markers
            .filter(
              (event) => event.kind === kind && event.timeMs >= range.startMs && event.timeMs <= range.endMs,
            )
            .map((event) => ({
              x: event.timeMs,
              y: row,
              text: `${label} at ${formatMoment(event.timeMs)}: ${event.detail}`,
            })),
        })),
      );
      const y = rowAxis(
        rows.map(({ name }) => name),
        theme,
      );
      return trackConfig({ trials: [], datasets, y }, timeAxis(range, theme), theme);
    },
  };
}
