/** The simulation against the device: free memory, eviction and pressure levels on one time axis. */
import type { ChartConfiguration, Scale, ScaleOptions } from 'chart.js';
import { formatBytes, formatList, formatMoment } from '@engine/analysis/format';
import type { Analysis, ObservedDevice, TimeBands } from '@engine/analysis/types';
import { PRESSURE_LEVELS } from '@engine/kernel/base/events';
import { PAGE_BYTES } from '@engine/sim/units';
import type { ChartSpec } from './chart-spec';
import {
  clockNote,
  DEVICE_ROW,
  deviceBands,
  deviceEvicted,
  deviceFreeBeyondCounters,
  deviceFreeMemory,
  deviceOomLine,
  deviceSpan,
  deviceStays,
  EVICTED_NOTE,
  withDevice,
} from './device-overlay';
import { configuration, frame, largest, measure, rowAxis, valueAxis, type Measure } from './frame';
import { bandDatasets, type TimeBand } from './plots/band-plot';
import { LEVEL_LOOKS, LEVEL_ROW_PX, levelDatasets, levelStays, type Stay } from './pressure-levels';
import { fixedNote } from './sweep-slice';
import { THEMES, type ThemeName } from './theme';
import { byteBand } from './time-charts';
import { paletteOf, type Palette } from './variant-style';
import { mergeWatermarks, watermarkLines } from './watermarks';

const FREE_PX = 150;
const EVICTED_PX = 60;
const GAP_PX = 20;
const LEGEND_AND_AXIS_PX = 74;
const AXES_PX = 88;
/** Extra time shown before the first pressure and after the end, as shares of the time between them. */
const LEAD_IN_SHARE = 0.5;
const MARGIN_SHARE = 0.03;
const IMMINENT_OOM = PRESSURE_LEVELS.indexOf('ImminentOutOfMemory');
const NORMAL = PRESSURE_LEVELS.indexOf('Normal');

interface LevelRow {
  name: string;
  stays: Stay[];
  oomTimeMs: number | null;
}

interface Panels {
  free: TimeBand[];
  /** Empty without a log. */
  evicted: TimeBand[];
  /** The device first. */
  rows: LevelRow[];
}

/** A log omits the moment at the OOM level that each rescue takes. Drawn, it would fill a whole sample. */
function asLogged(stays: Stay[]): Stay[] {
  const joined: Stay[] = [];
  for (const stay of stays) {
    const [last, level] = [joined.at(-1), Math.max(stay.level, IMMINENT_OOM)];
    if (last?.level === level) last.endMs = stay.endMs;
    else joined.push({ ...stay, level });
  }
  return joined;
}

function panelsOf({ variants }: TimeBands, device: ObservedDevice): Panels {
  const replays = variants.flatMap((each) => (each.replay ? { ...each, ...each.replay } : []));
  const logged = deviceBands(deviceEvicted(device));
  return {
    free: [
      ...deviceBands(deviceFreeMemory(device)),
      ...deviceBands(deviceFreeBeyondCounters(device)),
      // A log's readings lie at the foot of each dip, and the counters' at any moment.
      ...replays.map((each) =>
        byteBand(each, device.samples.length > 0 ? each.freeAtSamplePages : each.freePages, PAGE_BYTES),
      ),
    ],
    evicted: logged.flatMap((band) => [
      band,
      ...replays.map((each) => byteBand(each, each.reclaimedPages, PAGE_BYTES)),
    ]),
    rows: [
      { name: DEVICE_ROW, stays: asLogged(deviceStays(device)), oomTimeMs: device.oomTimeMs ?? null },
      ...replays.map((each) => ({
        name: each.variant,
        stays: asLogged(levelStays(each)),
        oomTimeMs: each.oomTimeMs,
      })),
    ],
  };
}

function oomMarks(rows: LevelRow[], time: Measure, theme: ThemeName): object {
  return {
    label: '',
    order: -1,
    showLine: false,
    pointStyle: 'crossRot',
    pointRadius: 7,
    pointHoverRadius: 7,
    pointBorderWidth: 2.5,
    pointHoverBorderWidth: 2.5,
    borderColor: THEMES[theme].ink,
    data: rows.flatMap(({ name, oomTimeMs }, y) =>
      oomTimeMs === null
        ? []
        : { x: time.plot(oomTimeMs), y, text: `${name}: OOM at ${formatMoment(oomTimeMs)}` },
    ),
  };
}

/** A long calm before the pressure would squeeze the part where assumptions differ. */
function viewOf({ free, rows }: Panels, device: ObservedDevice): { startMs: number; endMs: number } {
  const recorded = deviceSpan(device);
  const lastMs = largest([recorded.endMs, ...free.map(({ timeMs }) => timeMs.at(-1) ?? 0)]) || 1;
  const onsets = rows.flatMap(({ stays }) => stays.find(({ level }) => level !== NORMAL)?.startMs ?? []);
  const onsetMs = onsets.length > 0 ? Math.min(...onsets) : recorded.startMs;
  const spanMs = lastMs - onsetMs || lastMs;
  return { startMs: Math.max(0, onsetMs - LEAD_IN_SHARE * spanMs), endMs: lastMs + MARGIN_SHARE * spanMs };
}

function plot(
  panels: Panels,
  { device, watermarkSets }: Required<TimeBands>,
  palette: Palette,
  theme: ThemeName,
): ChartConfiguration {
  const { free, evicted, rows } = panels;
  const view = viewOf(panels, device);
  const time = measure('Time', 'ms', [view.endMs]);
  const inView = (label: string, bands: TimeBand[]): Measure => {
    const top = largest(
      bands.flatMap(({ timeMs, high }) =>
        high.filter((_, at) => (timeMs[at + 1] ?? Infinity) >= view.startMs),
      ),
    );
    const whole = measure(label, 'bytes', [top]);
    return { ...whole, max: whole.plot(1.08 * top) || 1 };
  };
  const [freeY, evictedY] = [inView('Free', free), inView('Evicted', evicted)];
  const roundTicks = (of: Measure): ScaleOptions<'linear'> => {
    const plain = valueAxis(of, theme);
    return { ...plain, ticks: { ...plain.ticks, includeBounds: false } };
  };
  // Chart.js stacks these from the bottom up.
  const panel = (scale: object, heightPx: number): object => ({
    ...scale,
    position: 'left',
    stack: 'panels',
    stackWeight: heightPx,
    // Left to itself, the stack is too narrow for the names of the rows.
    afterFit: (fitted: Scale) => (fitted.width = AXES_PX),
  });
  const gap = panel(
    { type: 'linear', ticks: { display: false }, grid: { display: false }, border: { display: false } },
    GAP_PX,
  );
  const onPanel = (yAxisID: string, datasets: object[]): object[] =>
    datasets.map((dataset) => ({ ...dataset, yAxisID, clip: 0 }));
  const { plugins, ...options } = frame(theme, 'line');
  const marks = mergeWatermarks(watermarkSets).filter(({ bytes }) => freeY.plot(bytes) < freeY.max!);
  const datasets = [
    ...onPanel('y', bandDatasets({ bands: free, y: freeY }, time, palette, theme)),
    ...onPanel('evicted', bandDatasets({ bands: evicted, y: evictedY }, time, palette, theme)),
    ...onPanel('levels', [
      ...levelDatasets(
        rows.map(({ stays }) => stays),
        view,
        theme,
        time.plot,
      ).filter(({ label }) => label !== LEVEL_LOOKS[0].label),
      oomMarks(rows, time, theme),
    ]),
  ];
  const oomLine =
    device.oomTimeMs === undefined ? [] : [deviceOomLine(time.plot(device.oomTimeMs), theme, true)];
  return configuration(
    'line',
    { datasets },
    {
      ...options,
      scales: {
        x: { ...roundTicks(time), min: time.plot(view.startMs), max: time.plot(view.endMs) },
        levels: panel(
          rowAxis(
            rows.map(({ name }) => name),
            theme,
          ),
          LEVEL_ROW_PX * rows.length,
        ),
        aboveLevels: gap,
        ...(evicted.length > 0 && { evicted: panel(roundTicks(evictedY), EVICTED_PX), aboveEvicted: gap }),
        y: panel(roundTicks(freeY), FREE_PX),
      },
      plugins: {
        ...plugins,
        annotation: { annotations: [...watermarkLines(marks, freeY, palette, theme), ...oomLine] },
      },
    },
  );
}

function captionOf({ evicted, rows }: Panels, { device, variants, point }: Required<TimeBands>): string {
  const untold = [
    !deviceFreeMemory(device) && 'free memory',
    evicted.length === 0 && 'evictions',
    rows[0].stays.length === 0 && 'pressure levels',
    device.ranOut && device.oomTimeMs === undefined && 'time of the OOM',
  ].filter((what) => what !== false);
  return [
    'Bars are pressure levels, with a rescue as Imminent OOM, and × is an OOM.',
    variants.some(({ aliveTrials }) => aliveTrials[0] > 1) &&
      'Lines are medians of the trials still alive, and bands hold their middle 80%.',
    evicted.length > 0 && EVICTED_NOTE,
    rows[0].stays.length > 0 && 'It may report a recovery late.',
    untold.length > 0 && `The device’s files give no ${formatList(untold).replace(' and ', ' or ')}.`,
  ]
    .filter(Boolean)
    .join(' ')
    .concat(clockNote(device), fixedNote(point));
}

/** Undefined if no device was observed. */
export function agreementChart(analysis: Analysis, { device, ...rest }: TimeBands): ChartSpec | undefined {
  if (!device) return undefined;
  const bands = { device, ...rest };
  const panels = panelsOf(bands, device);
  const { evicted, rows } = panels;
  const fate = ({ name, oomTimeMs }: LevelRow): string =>
    oomTimeMs === null ? '' : `${name} runs out at ${formatMoment(oomTimeMs)}.`;
  const total = ({ variant, median }: TimeBand): string =>
    `${variant} evicts ${formatBytes(median.at(-1) ?? 0)}.`;
  return {
    id: 'agreement',
    title: 'The simulation against the device',
    caption: captionOf(panels, bands),
    alt: [...rows.map(fate), ...evicted.map(total)].filter(Boolean).join(' '),
    height:
      LEGEND_AND_AXIS_PX +
      FREE_PX +
      (evicted.length > 0 ? EVICTED_PX + GAP_PX : 0) +
      GAP_PX +
      LEVEL_ROW_PX * rows.length,
    config: (theme) => plot(panels, bands, withDevice(paletteOf(analysis)), theme),
  };
}
