import type { ChartOptions } from 'chart.js';
import { legend, type ChartSpec } from '@main/charts';
import type { TimeRange } from './time-range';
import { timeAxis, type Track } from './track';

/** A track as a chart of its own, with the time axis and the legend that the timeline draws elsewhere. */
export function trackImage(track: Track, range: () => TimeRange, caption: string): ChartSpec {
  return {
    id: track.id.replace(/[^\w-]+/g, '-'),
    title: track.variant === undefined ? track.title : `${track.title}: ${track.variant}`,
    caption: `${caption}. ${track.meaning}`,
    alt: track.alt,
    height: Math.min(340, 2 * track.height + 80),
    config: (theme) => {
      const config = track.config(range(), theme);
      const { scales, plugins } = config.options as ChartOptions<'line'>;
      const options = {
        ...config.options,
        scales: { ...scales, x: timeAxis(range(), theme, true) },
        plugins: { ...plugins, legend: legend(track.sample, theme) },
      };
      return { ...config, options } as typeof config;
    },
  };
}
