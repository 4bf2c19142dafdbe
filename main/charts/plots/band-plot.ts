import type { ChartConfiguration } from 'chart.js';
import type { AnnotationOptions } from 'chartjs-plugin-annotation';
import type { Observation } from '@engine/analysis/incident/observation';
import type { Band } from '@engine/analysis/types';
import { deviceBands, deviceMarks } from '../device-overlay';
import { configuration, frame, largest, measure, stroke, valueAxis, type Measure } from '../frame';
import { THEMES, translucent, type ThemeName } from '../theme';
import type { Palette } from '../variant-style';

export interface TimeBand extends Band {
  variant: string;
  timeMs: number[];
  /** The tooltip's line for one sample. */
  describe(sample: number): string;
}

export interface BandPlot {
  bands: TimeBand[];
  y: Measure;
  /** Each value holds until the next time. */
  stepped?: boolean;
  annotations?: AnnotationOptions[];
  /** For a plot of free memory. */
  device?: Observation;
}

/** A line over simulated time for each variant, inside a shaded band. */
export function bandPlot(
  { bands: simulated, y, stepped = false, annotations = [], device }: BandPlot,
  palette: Palette,
  theme: ThemeName,
): ChartConfiguration {
  const bands = [...simulated, ...(device ? deviceBands(device) : [])];
  const ends = [...bands.map(({ timeMs }) => timeMs.at(-1) ?? 0), device?.oomTimeMs ?? 0];
  const time = measure('Simulated time', 'ms', ends);
  // Many bands over one another would turn to mud.
  const bandOpacity = 0.3 / Math.max(2, bands.length);
  const datasets = bands.flatMap(({ variant, timeMs, low, median, high, describe }, index) => {
    const style =
      index < simulated.length
        ? palette(variant, theme)
        : { ...palette(simulated[0]?.variant, theme), colour: THEMES[theme].ink, dash: [2, 2] };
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
        clip: 2,
        data: line(median).map((point, sample) => ({ ...point, text: describe(sample) })),
      },
    ];
  });
  const { plugins, ...options } = frame(theme, 'line');
  return configuration(
    'line',
    { datasets },
    {
      ...options,
      interaction: { mode: 'nearest', axis: 'x', intersect: false },
      scales: {
        x: valueAxis({ ...time, max: time.plot(largest(ends)) || 1 }, theme),
        y: valueAxis(y, theme),
      },
      plugins: {
        ...plugins,
        annotation: { annotations: [...annotations, ...(device ? deviceMarks(device, time, theme) : [])] },
      },
    },
  );
}
