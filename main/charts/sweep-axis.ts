/** Where the values of a sweep lie along a chart's axis. */
import type { ScaleOptions, Tick } from 'chart.js';
import { formatWritten } from '@engine/analysis/format';
import type { Analysis } from '@engine/analysis/types';
import { readQuantity } from '@engine/experiment/format/quantity';
import { axis } from './frame';
import type { ThemeName } from './theme';

export type SweepAxis = Analysis['axes'][number];

export interface SweepLayout {
  title: string;
  /** For each value. From 0 to one less than their number, as if they were evenly spaced. */
  positions: number[];
  labels: string[];
  /** Between the two closest values. */
  gap: number;
  /** Whether the values are amounts, so that a line between two of them means something. */
  ordered: boolean;
}

/** Closer than this share of an even spacing, the variants of two values would mingle. */
const LEAST_GAP = 1 / 3;
const MARGIN = 0.4;
const LETTER_PX = 6.5;
const LABEL_GAP_PX = 6;
const VALUE_AXIS_PX = 60;

/** Undefined unless all are quantities of one kind. */
function amountsOf(labels: string[]): number[] | undefined {
  try {
    const quantities = labels.flatMap((label) => readQuantity(label) ?? []);
    const alike = quantities.filter(({ dimension }) => dimension === quantities[0].dimension);
    return alike.length === labels.length ? alike.map(({ value }) => value) : undefined;
  } catch {
    // Text such as "1,000" is an ambiguous quantity, but a parameter may use it as a name.
    return undefined;
  }
}

function spread(amounts: number[]): Pick<SweepLayout, 'positions' | 'gap'> {
  const [least, most] = [Math.min(...amounts), Math.max(...amounts)];
  const positions = amounts.map((amount) => ((amount - least) / (most - least)) * (amounts.length - 1));
  const sorted = positions.toSorted((a, b) => a - b);
  return { positions, gap: Math.min(...sorted.slice(1).map((position, index) => position - sorted[index])) };
}

/** To scale where there is room: linear, or else logarithmic. Otherwise evenly spaced, and the title says so. */
export function sweepLayout({ name, values }: SweepAxis): SweepLayout {
  const written = values.map(formatWritten);
  const even = { positions: values.map((_, index) => index), gap: 1 };
  const amounts = amountsOf(written);
  if (!amounts) return { ...even, title: name, labels: written, ordered: false };

  const [, unit = ''] = /^[\d.]+\s*([^\d.]+)$/.exec(written[0]) ?? [];
  const bare = written.map((text) => text.replace(unit, '').trim());
  const sharesUnit = bare.every((text, index) => /^[\d.]+$/.test(text) && written[index].endsWith(unit));
  const ranks = amounts.map((amount) => amounts.filter((other) => other < amount).length);
  const { note, ...placing } = [
    { note: '', ...spread(amounts) },
    { note: 'log scale', ...spread(amounts.map(Math.log)) },
    { note: 'not to scale', ...spread(ranks) },
  ].find(({ gap }) => gap >= LEAST_GAP) ?? { note: 'not to scale', ...even };
  const notes = [sharesUnit ? unit : '', note].filter(Boolean).join(', ');
  return {
    ...placing,
    title: notes ? `${name} (${notes})` : name,
    labels: sharesUnit ? bare : written,
    ordered: true,
  };
}

/** Chart.js skips labels as if they were evenly spaced; this leaves out only those that would touch. */
function ticksThatFit({ positions, labels }: SweepLayout, widthPx: number): Tick[] {
  const stepPx = widthPx / (positions.length - 1 + 2 * MARGIN);
  let takenPx = -Infinity;
  return positions
    .map((value, index) => ({ value, halfPx: (labels[index].length * LETTER_PX + LABEL_GAP_PX) / 2 }))
    .sort((a, b) => a.value - b.value)
    .flatMap(({ value, halfPx }) => {
      if (value * stepPx - halfPx < takenPx) return [];
      takenPx = value * stepPx + halfPx;
      return { value };
    });
}

export function sweepAxis(layout: SweepLayout, theme: ThemeName): ScaleOptions<'linear'> {
  const { title, positions, labels, ordered } = layout;
  const plain = axis(title, theme);
  return {
    ...plain,
    type: 'linear',
    min: -MARGIN,
    max: positions.length - 1 + MARGIN,
    grid: { ...plain.grid, drawOnChartArea: false },
    afterBuildTicks: (scale) => {
      scale.ticks = ordered
        ? ticksThatFit(layout, scale.chart.width - VALUE_AXIS_PX)
        : positions.map((value) => ({ value }));
    },
    ticks: {
      ...plain.ticks,
      autoSkip: !ordered,
      maxRotation: ordered ? 0 : 45,
      callback: (position) => labels[positions.indexOf(Number(position))] ?? '',
    },
  };
}
