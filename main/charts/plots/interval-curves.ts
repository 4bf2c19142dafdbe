import type { ChartConfiguration, ScaleOptions } from 'chart.js';
import type { AnnotationOptions } from 'chartjs-plugin-annotation';
import type { Interval } from '@engine/analysis/types';
import type { DatumNotes } from '../chart-spec';
import { configuration, errorBars, frame, stroke, valueAxis, type Measure } from '../frame';
import { THEMES, translucent, type ThemeName } from '../theme';
import type { Palette } from '../variant-style';

export interface CurvePoint extends DatumNotes {
  x: number;
  y: number;
  whisker: Interval;
  core?: Interval;
  /** Drawn as a cross, in place of the variant's marker. */
  cutShort?: boolean;
}

export interface IntervalCurves {
  curves: { variant: string; points: CurvePoint[] }[];
  x: ScaleOptions<'linear'>;
  y: Measure;
  /** False where there is nothing between one point and the next. */
  joined?: boolean;
  annotations?: AnnotationOptions[];
}

/** A line through marked points for each variant, with an error bar at every point. */
export function intervalCurves(
  { curves, x, y, joined = true, annotations = [] }: IntervalCurves,
  palette: Palette,
  theme: ThemeName,
): ChartConfiguration {
  const datasets = curves.map(({ variant, points }, index) => {
    const style = palette(variant, theme);
    return {
      label: variant,
      data: points.map(({ whisker, core, ...point }) => {
        const ranges = core ? [whisker, core] : [whisker];
        return {
          ...point,
          y: y.plot(point.y),
          yMin: ranges.map(({ low }) => y.plot(Math.max(0, low))),
          yMax: ranges.map(({ high }) => y.plot(high)),
        };
      }),
      clip: 8,
      order: -index,
      ...stroke(style),
      showLine: joined,
      legendMarker: style.marker,
      pointStyle: points.map(({ cutShort }) => (cutShort ? 'crossRot' : style.marker)),
      radius: points.map(({ cutShort }) => (cutShort ? 7 : style.marker === 'circle' ? 3 : 3.5)),
      hoverRadius: 5.5,
      hoverBorderWidth: 2,
      backgroundColor: style.hollow ? THEMES[theme].surface : style.colour,
      ...errorBars(translucent(style.colour, 0.75), [1.25, 3.5], [5, 0]),
    };
  });
  const { plugins, ...options } = frame(theme, 'marker');
  return configuration(
    'lineWithErrorBars',
    { datasets },
    {
      ...options,
      scales: { x, y: valueAxis(y, theme) },
      plugins: { ...plugins, annotation: { annotations } },
    },
  );
}
