/** What a real device did, drawn over simulated free memory. */
import type { AnnotationOptions } from 'chartjs-plugin-annotation';
import { formatBytes, formatMoment } from '@engine/analysis/format';
import { freeReadings } from '@engine/analysis/incident/free-readings';
import type { Observation } from '@engine/analysis/incident/observation';
import type { Measure } from './frame';
import type { TimeBand } from './plots/band-plot';
import { THEMES, translucent, type ThemeName } from './theme';

export const DEVICE_LABEL = 'Device (observed)';

export const DEVICE_MARKS_NOTE =
  "The device's OOM is the upright line, its level changes are ticks at the top, and its logged evictions ticks at the bottom.";

export function deviceBands(device: Observation): TimeBand[] {
  const readings = freeReadings(device);
  const median = readings.map(({ freeBytes }) => freeBytes);
  const timeMs = readings.map((reading) => reading.timeMs);
  const describe = (sample: number): string =>
    `${DEVICE_LABEL}: ${formatBytes(median[sample])} at ${formatMoment(timeMs[sample])}`;
  return readings.length > 0
    ? [{ variant: DEVICE_LABEL, timeMs, low: median, median, high: median, describe }]
    : [];
}

const TICK_SHARE = 0.05;

export function deviceMarks(
  { events, oomTimeMs }: Observation,
  time: Measure,
  theme: ThemeName,
): AnnotationOptions[] {
  const { ink: colour, surface } = THEMES[theme];
  const upright = (timeMs: number, from: number, to: number): AnnotationOptions<'line'> => ({
    type: 'line',
    xMin: time.plot(timeMs),
    xMax: time.plot(timeMs),
    yMin: ({ chart }) => from * (chart.scales.y?.max ?? 0),
    yMax: ({ chart }) => to * (chart.scales.y?.max ?? 0),
    adjustScaleRange: false,
    borderColor: colour,
    borderWidth: 1,
  });
  const marks = events.flatMap(({ kind, timeMs }) => {
    if (kind === 'level') return upright(timeMs, 1 - TICK_SHARE, 1);
    return kind === 'eviction' || kind === 'rescue' ? upright(timeMs, 0, TICK_SHARE) : [];
  });
  if (oomTimeMs === undefined) return marks;
  const label = {
    display: true,
    content: 'Device OOM',
    rotation: -90,
    xAdjust: -8,
    color: colour,
    backgroundColor: translucent(surface, 0.75),
    font: { size: 10 },
    padding: 1,
  };
  return [...marks, { ...upright(oomTimeMs, 0, 1), label }];
}
