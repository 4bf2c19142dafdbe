import { Chart, type ChartConfiguration } from 'chart.js';
import zoomPlugin from 'chartjs-plugin-zoom';
import { THEMES, translucent, type ThemeName } from '@main/charts';
import { LEAST_SPAN_MS } from './time-range';
import type { Timeline } from './use-timeline';

Chart.register(zoomPlugin);

/** Lets a track be zoomed and panned with the pointer, and has every other track follow. */
export function zoomable(
  config: ChartConfiguration,
  timeline: Timeline,
  theme: ThemeName,
): ChartConfiguration {
  const share = ({ chart }: { chart: Chart }): void => {
    timeline.range.value = { startMs: chart.scales.x.min, endMs: chart.scales.x.max };
  };
  const drag = { enabled: true, threshold: 6, backgroundColor: translucent(THEMES[theme].ink, 0.15) };
  const plugins = {
    ...config.options?.plugins,
    zoom: {
      limits: { x: { min: 0, max: timeline.durationMs.value, minRange: LEAST_SPAN_MS } },
      pan: { enabled: true, mode: 'x', modifierKey: 'shift', onPan: share },
      zoom: { mode: 'x', drag, wheel: { enabled: true, modifierKey: 'ctrl', speed: 0.2 }, onZoom: share },
    },
  } as const;
  return { ...config, options: { ...config.options, plugins } };
}
