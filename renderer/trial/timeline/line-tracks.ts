/** Tracks in which the variants are lines over one another. */
import {
  clockNote,
  describeWatermarks,
  DEVICE_LABEL,
  deviceFreeMemory,
  EVICTED_NOTE,
  largest,
  measure,
  mergeWatermarks,
  stroke,
  valueAxis,
  watermarkLines,
  type DeviceLine,
  type Measure,
  type ThemeName,
} from '@main/charts';
import {
  COUNTERS,
  formatPages,
  formatBytes,
  formatValue,
  PAGE_BYTES,
  reclaimedPagesAt,
  type CounterName,
  type Series,
} from '@main/lab/contract';
import { deviceDatasets, deviceOom, devicePeak, deviceReadouts } from './device-lines';
import {
  MOST_IN_A_LINE,
  samplesToDraw,
  timeAxis,
  trackConfig,
  valueAt,
  type Scene,
  type Track,
} from './track';
import type { TimeRange } from './time-range';

type Line = { x: number; y: number }[];

/** One line for each variant, from its series in `values`. */
function linesIn({ trials }: Scene, values: number[][], range: TimeRange): Line[] {
  return trials.map((trial, index) =>
    samplesToDraw(trial, values[index], range).map((sample) => ({
      x: trial.result.series.timeMs[sample],
      y: values[index][sample],
    })),
  );
}

const legendColumnPx = ({ trials }: Scene, observed?: DeviceLine): number | undefined =>
  trials.length + (observed ? 1 : 0) > MOST_IN_A_LINE ? 200 : undefined;

const peaks = (lines: Line[]): number[] => lines.map((line) => largest(line.map(({ y }) => y)));

function datasets(
  { trials, palette }: Scene,
  lines: Line[],
  y: Measure,
  theme: ThemeName,
  stepped = false,
): object[] {
  return lines.map((line, index) => ({
    label: trials[index].variant,
    data: line.map((point) => ({ x: point.x, y: y.plot(point.y) })),
    ...stroke(palette(trials[index].variant, theme)),
    borderWidth: 1.5,
    order: -index,
    // A sample describes the time since the one before it.
    stepped: stepped && 'after',
  }));
}

export function freeMemoryTrack(scene: Scene): Track {
  const { trials, device } = scene;
  const observed = device && deviceFreeMemory(device);
  const freeBytes = trials.map(({ result }) => result.series.minFreePages.map((pages) => pages * PAGE_BYTES));
  const marks = mergeWatermarks(trials);
  return {
    id: 'free-memory',
    title: 'Free memory',
    meaning: `The least since the previous sample, so that no dip is lost. Watermarks: ${describeWatermarks(marks)}.${device ? clockNote(device) : ''}`,
    alt: trials
      .map(({ variant, result }) => `${variant} falls to ${formatBytes(result.metrics.minFreeBytes)}.`)
      .join(' '),
    height: 130,
    legendColumnPx: legendColumnPx(scene, observed),
    sample: 'line',
    readouts: (timeMs) => [
      ...deviceReadouts(observed, timeMs),
      ...trials.map((trial) => ({
        name: trial.variant,
        value: valueAt(trial, timeMs, (sample) => formatPages(trial.result.series.minFreePages[sample])),
      })),
    ],
    config: (range, theme) => {
      const lines = linesIn(scene, freeBytes, range);
      const top = largest([...peaks(lines), devicePeak(observed, range)]);
      const y = measure('Free', 'bytes', [top]);
      // Zoomed in on low memory, the axis follows the lines rather than the highest watermark.
      const near = marks.filter(({ bytes, lowest }) => bytes < 1.5 * top || lowest);
      const annotations = [
        ...watermarkLines(near, y, scene.palette, theme),
        ...deviceOom(scene, theme, true),
      ];
      const plot = {
        trials,
        datasets: [...deviceDatasets(observed, range, y, theme), ...datasets(scene, lines, y, theme)],
        y: valueAxis(y, theme),
        annotations,
      };
      return trackConfig(plot, timeAxis(range, theme), theme);
    },
  };
}

/** Counted as a device's log counts it, and always as a total: a log gives no rates. */
export function evictedBesideDeviceTrack(scene: Scene, observed: DeviceLine): Track {
  const { trials } = scene;
  const totals = trials.map(({ result: { series } }) =>
    series.timeMs.map((_, sample) => reclaimedPagesAt(series, sample) * PAGE_BYTES),
  );
  const names = [DEVICE_LABEL, ...trials.map(({ variant }) => variant)];
  return {
    id: 'evicted-so-far',
    title: 'Evicted so far',
    meaning: EVICTED_NOTE,
    alt: [observed.bytes, ...totals]
      .map((bytes, row) => `${names[row]}: ${formatBytes(bytes.at(-1) ?? 0)} in all.`)
      .join(' '),
    height: 72,
    legendColumnPx: legendColumnPx(scene, observed),
    sample: 'line',
    readouts: (timeMs) => [
      ...deviceReadouts(observed, timeMs),
      ...trials.map((trial, index) => ({
        name: trial.variant,
        value: valueAt(trial, timeMs, (sample) => formatBytes(totals[index][sample])),
      })),
    ],
    config: (range, theme) => {
      const lines = linesIn(scene, totals, range);
      const y = measure('', 'bytes', [...peaks(lines), devicePeak(observed, range)]);
      const plot = {
        trials,
        datasets: [...deviceDatasets(observed, range, y, theme), ...datasets(scene, lines, y, theme)],
        y: valueAxis(y, theme),
        annotations: deviceOom(scene, theme),
      };
      return trackConfig(plot, timeAxis(range, theme), theme);
    },
  };
}

export function ratesPerSecond({ timeMs }: Pick<Series, 'timeMs'>, totals: number[]): number[] {
  return totals.map((total, sample) => {
    const elapsedMs = sample === 0 ? 0 : timeMs[sample] - timeMs[sample - 1];
    return elapsedMs > 0 ? ((total - totals[sample - 1]) * 1000) / elapsedMs : 0;
  });
}

/** A counter as a rate or, if `cumulative`, as its total so far. */
export function counterTrack(scene: Scene, name: CounterName, title: string, cumulative: boolean): Track {
  const { trials } = scene;
  const { unit, meaning } = COUNTERS[name];
  const per = cumulative ? '' : '/s';
  const values = trials.map(({ result: { series } }) =>
    cumulative ? series.counters[name] : ratesPerSecond(series, series.counters[name]),
  );
  return {
    id: name,
    title,
    meaning,
    alt: trials
      .map(({ variant, result }) => `${variant}: ${formatValue(result.metrics[name], unit)} in all.`)
      .join(' '),
    height: 72,
    legendColumnPx: legendColumnPx(scene),
    sample: 'line',
    readouts: (timeMs) =>
      trials.map((trial, index) => ({
        name: trial.variant,
        value: valueAt(trial, timeMs, (sample) => formatValue(values[index][sample], unit) + per),
      })),
    config: (range, theme) => {
      const lines = linesIn(scene, values, range);
      const y = measure('', unit, peaks(lines), per);
      const plot = {
        trials,
        datasets: datasets(scene, lines, y, theme, !cumulative),
        y: valueAxis(y, theme),
      };
      return trackConfig(plot, timeAxis(range, theme), theme);
    },
  };
}
