/** What a real device did, as parts of a track. */
import type { AnnotationOptions } from 'chartjs-plugin-annotation';
import {
  DEVICE_LABEL,
  deviceOomLine,
  THEMES,
  type DeviceLine,
  type Measure,
  type ThemeName,
} from '@main/charts';
import { formatBytes, formatMoment } from '@main/lab/contract';
import { downsample, sampleAt } from './downsample';
import type { TimeRange } from './time-range';
import { BUCKETS, type Readout, type Scene } from './track';

export const deviceOom = ({ device }: Scene, theme: ThemeName, labelled = false): AnnotationOptions[] =>
  device?.oomTimeMs === undefined ? [] : [deviceOomLine(device.oomTimeMs, theme, labelled)];

const inView = ({ timeMs, bytes }: DeviceLine, range: TimeRange): number[] =>
  downsample(timeMs, bytes, range, BUCKETS);

export const devicePeak = (line: DeviceLine | undefined, range: TimeRange): number =>
  line ? Math.max(...inView(line, range).map((sample) => line.bytes[sample])) : 0;

export function deviceDatasets(
  line: DeviceLine | undefined,
  range: TimeRange,
  y: Measure,
  theme: ThemeName,
): object[] {
  if (!line) return [];
  const { ink } = THEMES[theme];
  const data = inView(line, range).map((sample) => ({
    x: line.timeMs[sample],
    y: y.plot(line.bytes[sample]),
    text: `${DEVICE_LABEL}: ${formatBytes(line.bytes[sample])} at ${formatMoment(line.timeMs[sample])}`,
  }));
  const shape = line.isSparse
    ? { showLine: false, pointRadius: 2.5, pointHoverRadius: 4, pointHitRadius: 3 }
    : {};
  return [
    {
      label: DEVICE_LABEL,
      data,
      borderColor: ink,
      backgroundColor: ink,
      borderWidth: 1.25,
      order: -Number.MAX_SAFE_INTEGER,
      ...shape,
    },
  ];
}

/** Its last reading at or before the moment. A log's readings are too far apart to stand for the time between. */
export function deviceReadouts(line: DeviceLine | undefined, timeMs: number): Readout[] {
  if (!line) return [];
  const lastMs = line.timeMs.at(-1)!;
  if (line.isSparse || timeMs < line.timeMs[0]) return [{ name: DEVICE_LABEL, value: '–' }];
  if (timeMs > lastMs) return [{ name: DEVICE_LABEL, value: `last ${formatBytes(line.bytes.at(-1)!)}` }];
  const next = sampleAt(line.timeMs, timeMs);
  const sample = line.timeMs[next] > timeMs ? next - 1 : next;
  return [{ name: DEVICE_LABEL, value: formatBytes(line.bytes[sample]) }];
}
