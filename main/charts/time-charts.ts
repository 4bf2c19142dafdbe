/** Charts over simulated time, of all trials at one sweep point. */
import { formatBytes, formatCount, formatMoment, formatPages } from '@engine/analysis/format';
import type { Analysis, Band, TimeBands, VariantBands } from '@engine/analysis/types';
import { METRICS } from '@engine/experiment/metrics';
import { PAGE_BYTES } from '@engine/sim/units';
import type { ChartSpec } from './chart-spec';
import { deviceBands, deviceFreeMemory, withDevice } from './device-overlay';
import { largest, measure } from './frame';
import { heightWithLegend } from './legend';
import { bandPlot, type TimeBand } from './plots/band-plot';
import { nameOf } from './readings';
import { fixedNote } from './sweep-slice';
import { paletteOf } from './variant-style';
import { describeWatermarks, mergeWatermarks, watermarkLines } from './watermarks';

const HOW_TO_READ = 'Median of the trials still alive; the band holds their middle 80%.';

/** In bytes, from a band whose values count `bytesEach`. */
export function byteBand(
  { variant, timeMs, aliveTrials }: VariantBands,
  band: Band,
  bytesEach: number,
): TimeBand {
  const bytes = (values: number[]): number[] => values.map((value) => value * bytesEach);
  const median = bytes(band.median);
  return {
    variant,
    timeMs,
    low: bytes(band.low),
    median,
    high: bytes(band.high),
    describe: (sample) =>
      `${variant}: ${formatBytes(median[sample])} at ${formatMoment(timeMs[sample])}, ` +
      `${formatCount(aliveTrials[sample], 'trial')} alive`,
  };
}

/** `nearWatermarks` leaves out the top of the axis, where nothing happens. */
export function freeMemoryChart(analysis: Analysis, time: TimeBands, nearWatermarks = false): ChartSpec {
  const bands = [
    ...deviceBands(time.device && deviceFreeMemory(time.device)),
    ...time.variants.map((each) => byteBand(each, each.freePages, PAGE_BYTES)),
  ];
  const marks = mergeWatermarks(time.watermarkSets);
  const watermarkBytes = marks.map(({ bytes }) => bytes);
  const ceiling = nearWatermarks ? [1.2 * largest(watermarkBytes)] : bands.map(({ high }) => largest(high));
  const whole = measure('Free memory', 'bytes', ceiling);
  const y = nearWatermarks ? { ...whole, max: whole.plot(ceiling[0]) } : whole;
  const palette = withDevice(paletteOf(analysis));
  return {
    id: 'free-memory',
    title: 'Free memory over time',
    caption: `${HOW_TO_READ} Watermarks: ${describeWatermarks(marks)}.${fixedNote(time.point)}`,
    height: heightWithLegend(bands.length),
    alt: time.variants
      .map(({ variant, freePages: { median } }) => {
        const least = formatPages(Math.min(...median));
        return `${variant}: median free memory is ${least} at its lowest and ends at ${formatPages(median.at(-1) ?? 0)}.`;
      })
      .join(' '),
    config: (theme) =>
      bandPlot({ bands, y, annotations: watermarkLines(marks, y, palette, theme) }, palette, theme),
  };
}

export function counterOverTimeChart(
  analysis: Analysis,
  time: TimeBands,
  metric: 'evictedPages' | 'pagerBytes',
): ChartSpec {
  const bytesEach = metric === 'evictedPages' ? PAGE_BYTES : 1;
  const bands = time.variants.map((each) => byteBand(each, each[metric], bytesEach));
  const { id, title } = nameOf(metric);
  const y = measure(
    `${title} so far`,
    'bytes',
    bands.map(({ high }) => largest(high)),
  );
  return {
    id: `${id}-over-time`,
    title: `${title} over time`,
    meaning: METRICS[metric].meaning,
    caption: HOW_TO_READ + fixedNote(time.point),
    height: heightWithLegend(bands.length),
    alt: bands.map(({ describe, timeMs }) => `${describe(timeMs.length - 1)}.`).join(' '),
    config: (theme) => bandPlot({ bands, y }, paletteOf(analysis), theme),
  };
}
