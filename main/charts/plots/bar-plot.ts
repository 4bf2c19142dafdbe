import type { ChartConfiguration } from 'chart.js';
import type { Interval } from '@engine/analysis/types';
import { configuration, errorBars, frame, valueAxis, type Measure } from '../frame';
import { BAR_THICKNESS } from '../label-plugins';
import { THEMES, translucent, type ThemeName } from '../theme';
import type { Palette } from '../variant-style';

export interface Bar {
  variant: string;
  /** Null while there is nothing to show. */
  value: number | null;
  /** Drawn as a thin line with end caps. */
  whisker?: Interval;
  /** Drawn as a thick line. */
  core?: Interval;
  figure: string;
  detail?: string;
  /** Above zero, the bar is hatched. */
  cutShortTrials?: number;
}

export const barPlotHeight = (bars: number): number => 50 + 46 * bars;

/** One horizontal bar for each variant, with its name and figure above it. */
export function barPlot(bars: Bar[], x: Measure, palette: Palette, theme: ThemeName): ChartConfiguration {
  const { ink, surface } = THEMES[theme];
  const styles = bars.map(({ variant }) => palette(variant, theme));
  const data = bars.map(({ variant, value, whisker, core, figure, detail }) => {
    const ranges = [whisker, core].filter((range) => range !== undefined);
    return {
      y: variant,
      x: value === null ? null : x.plot(value),
      xMin: ranges.map(({ low }) => x.plot(Math.max(0, low))),
      xMax: ranges.map(({ high }) => x.plot(high)),
      text: `${variant}: ${detail ?? figure}`,
    };
  });
  const dataset = {
    data,
    barThickness: BAR_THICKNESS,
    minBarLength: 2,
    clip: false,
    backgroundColor: styles.map(({ colour, hollow }) => translucent(colour, hollow ? 0.3 : 0.8)),
    borderColor: styles.map(({ colour }) => colour),
    borderWidth: 1.5,
    borderSkipped: false,
    ...errorBars(ink, [1.25, 4.5], [9, 0]),
  };
  const { plugins, ...options } = frame(theme);
  return configuration(
    'barWithErrorBars',
    { labels: bars.map(({ variant }) => variant), datasets: [dataset] },
    {
      ...options,
      indexAxis: 'y',
      layout: { padding: { top: 10 } },
      interaction: { mode: 'nearest', axis: 'y', intersect: false },
      scales: { x: valueAxis(x, theme), y: { type: 'category', display: false } },
      plugins: {
        ...plugins,
        hatching: { stripes: bars.map(({ cutShortTrials }) => (cutShortTrials ? surface : null)) },
        rowLabels: { ink, rows: bars.map(({ variant, figure }) => ({ name: variant, text: figure })) },
      },
    },
  );
}
