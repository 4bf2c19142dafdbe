/** A track is one strip of the timeline. All of them share one time axis, pixel for pixel. */
import type { ChartConfiguration, ScaleOptions } from 'chart.js';
import type { AnnotationOptions } from 'chartjs-plugin-annotation';
import {
  axis,
  configuration,
  frame,
  THEMES,
  translucent,
  type LegendSample,
  type Palette,
  type ThemeName,
} from '@main/charts';
import type { ObservedDevice, TrialDetail } from '@main/lab/contract';
import { downsample, sampleAt } from './downsample';
import type { TimeRange } from './time-range';

/** Room to the left of every plot, for its value axis. */
export const GUTTER_PX = 96;
const LABELLED_AXIS_PX = 26;
/** More variants than this do not fit side by side in a heading. */
export const MOST_IN_A_LINE = 3;
export const BUCKETS = 300;

/** The variants of one seed. */
export interface Scene {
  trials: TrialDetail[];
  palette: Palette;
  /** The real device that the run replays. */
  device?: ObservedDevice;
}

/** A legend's entry, with its value at a moment. Without a `colour` or a `glyph` it is a variant. */
export interface Readout {
  name: string;
  value?: string;
  colour?: string;
  glyph?: string;
  /** For an entry without a value: whether it applies at that moment. */
  current?: boolean;
  meaning?: string;
}

export interface Track {
  id: string;
  title: string;
  /** Set for a track of a single variant. */
  variant?: string;
  meaning: string;
  alt: string;
  height: number;
  /** For the legend of a saved image. */
  sample: LegendSample;
  /** Set for a legend too long for the track's heading, which goes below it in columns this wide. */
  legendColumnPx?: number;
  readouts(timeMs: number, theme: ThemeName): Readout[];
  config(range: TimeRange, theme: ThemeName): ChartConfiguration;
}

export function timeAxis(
  { startMs, endMs }: TimeRange,
  theme: ThemeName,
  labelled = false,
): ScaleOptions<'linear'> {
  const plain = axis('', theme);
  // A label at the very end would be cut in half.
  const lastTickMs = endMs - (endMs - startMs) / 30;
  return {
    ...plain,
    type: 'linear',
    min: startMs,
    max: endMs,
    grid: { ...plain.grid, drawTicks: labelled },
    border: { display: false },
    ticks: {
      ...plain.ticks,
      display: labelled,

      autoSkip: false,
      includeBounds: false,
      maxTicksLimit: 10,
      callback: (ms) => `${Number((Number(ms) / 1000).toFixed(3))} s`,
    },
    afterBuildTicks: (scale) => {
      scale.ticks = scale.ticks.filter(({ value }) => value >= startMs && value <= lastTickMs);
    },
    afterFit: (scale) => {
      scale.paddingLeft = scale.paddingRight = 0;
      if (labelled) scale.height = LABELLED_AXIS_PX;
    },
  };
}

const oomLines = (trials: TrialDetail[], theme: ThemeName): AnnotationOptions[] =>
  trials
    .flatMap(({ result }) => result.metrics.oomTimeMs ?? [])
    .map((value) => ({
      type: 'line',
      scaleID: 'x',
      value,
      adjustScaleRange: false,
      borderColor: translucent(THEMES[theme].alarm, 0.8),
      borderWidth: 1,
      borderDash: [4, 3],
    }));

export interface TrackPlot {
  /** Their first OOMs are marked. */
  trials: TrialDetail[];
  datasets: object[];
  y: ScaleOptions<'linear'>;
  annotations?: AnnotationOptions[];
}

export function trackConfig(
  { trials, datasets, y, annotations = [] }: TrackPlot,
  x: ScaleOptions<'linear'>,
  theme: ThemeName,
): ChartConfiguration {
  const { plugins, ...options } = frame(theme);
  return configuration(
    'line',
    { datasets },
    {
      ...options,
      parsing: false,
      layout: { autoPadding: false },
      interaction: { mode: 'nearest', intersect: true },
      elements: { point: { radius: 0, hoverRadius: 0, hitRadius: 0 } },
      scales: { x, y: { ...y, afterFit: (scale) => void (scale.width = GUTTER_PX) } },
      plugins: { ...plugins, annotation: { annotations: [...annotations, ...oomLines(trials, theme)] } },
    },
  );
}

/** The samples of a trial that keep the extremes of `values`, and its OOM. */
export function samplesToDraw({ result }: TrialDetail, values: number[], range: TimeRange): number[] {
  const { oomTimeMs } = result.metrics;
  return downsample(result.series.timeMs, values, range, BUCKETS, oomTimeMs === null ? [] : [oomTimeMs]);
}

/** `read` of the sample at a moment, or a word for a trial that had ended by then. */
export function valueAt({ result }: TrialDetail, timeMs: number, read: (sample: number) => string): string {
  return timeMs > result.metrics.endTimeMs ? 'ended' : read(sampleAt(result.series.timeMs, timeMs));
}
