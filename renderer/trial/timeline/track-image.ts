import type { ChartOptions } from 'chart.js';
import type { ChartSpec } from '@main/charts';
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
      const names = config.data.datasets.map(({ label }) => label);
      const labels = {
        ...plugins?.legend?.labels,
        boxHeight: track.variant === undefined ? 0 : 10,
        usePointStyle: track.id === 'events',
        filter: ({ text, datasetIndex }: { text: string; datasetIndex?: number }) =>
          names.indexOf(text) === datasetIndex,
      };
      const options = {
        ...config.options,
        scales: { ...scales, x: timeAxis(range(), theme, true) },
        plugins: { ...plugins, legend: { ...plugins?.legend, display: true, labels } },
      };
      return { ...config, options } as typeof config;
    },
  };
}
