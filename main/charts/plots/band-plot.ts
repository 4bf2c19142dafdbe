import type { ChartConfiguration } from 'chart.js';
import type { AnnotationOptions } from 'chartjs-plugin-annotation';
import type { Band } from '@engine/analysis/types';
import { configuration, frame, largest, measure, stroke, valueAxis, type Measure } from '../frame';
import { translucent, type ThemeName } from '../theme';
import type { Palette } from '../variant-style';

export interface TimeBand extends Band {
  variant: string;
  timeMs: number[];
  /** Drawn as dots instead of a line. */
  isSparse?: boolean;
  /** So that it shows beneath the lines that follow it closely. */
  isThick?: boolean;
  /** The tooltip's line for one sample. */
  describe(sample: number): string;
}

export interface BandPlot {
  bands: TimeBand[];
  y: Measure;
  /** Each value holds until the next time. */
  stepped?: boolean;
  annotations?: AnnotationOptions[];
}

export function bandDatasets(
  { bands, y, stepped = false }: BandPlot,
  time: Measure,
  palette: Palette,
  theme: ThemeName,
): object[] {
  // Many bands over one another would turn to mud.
  const bandOpacity = 0.3 / Math.max(2, bands.length);
  return bands.flatMap(({ variant, timeMs, low, median, high, isSparse, isThick, describe }, index) => {
    const style = palette(variant, theme);
    const line = (values: number[]): { x: number; y: number }[] =>
      values.map((value, sample) => ({ x: time.plot(timeMs[sample]), y: y.plot(value) }));
    const shape = { stepped: stepped && 'before', pointRadius: 0 };
    const edge = { ...shape, label: '', borderWidth: 0, pointHoverRadius: 0, order: 1 };
    return [
      { ...edge, data: line(low) },
      { ...edge, data: line(high), fill: '-1', backgroundColor: translucent(style.colour, bandOpacity) },
      {
        ...shape,
        ...stroke(style),
        label: variant,
        // Dashed lines go over the solid one, so that both show where they coincide.
        order: -index,
        ...(isThick && { borderWidth: 3.5 }),
        ...(isSparse && { showLine: false, pointRadius: 2.5, borderWidth: 1, order: -bands.length }),
        clip: 2,
        data: line(median).map((point, sample) => ({ ...point, text: describe(sample) })),
      },
    ];
  });
}

/** A line over simulated time for each variant, inside a shaded band. */
export function bandPlot(plot: BandPlot, palette: Palette, theme: ThemeName): ChartConfiguration {
  const { bands, y, annotations = [] } = plot;
  const ends = bands.map(({ timeMs }) => timeMs.at(-1) ?? 0);
  const time = measure('Simulated time', 'ms', ends);
  const { plugins, ...options } = frame(theme, 'line');
  return configuration(
    'line',
    { datasets: bandDatasets(plot, time, palette, theme) },
    {
      ...options,
      interaction: { mode: 'nearest', axis: 'x', intersect: false },
      scales: {
        x: valueAxis({ ...time, max: time.plot(largest(ends)) || 1 }, theme),
        y: valueAxis(y, theme),
      },
      plugins: { ...plugins, annotation: { annotations } },
    },
  );
}
