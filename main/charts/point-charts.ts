/** Charts of the variants at one sweep point. */
import {
  formatCount,
  formatInterval,
  formatMoment,
  formatMs,
  formatNumber,
  formatPercent,
  isAllExact,
} from '@engine/analysis/format';
import type { Analysis, CellAnalysis, SpanPercentiles } from '@engine/analysis/types';
import { METRICS } from '@engine/experiment/metrics';
import type { ChartSpec } from './chart-spec';
import { largest, measure, type Measure } from './frame';
import { heightWithLegend } from './legend';
import { metricReader, type ShownAnalysis } from './metric-reader';
import { bandPlot, type TimeBand } from './plots/band-plot';
import { barPlot, barPlotHeight, type Bar } from './plots/bar-plot';
import { cellsAt, howToRead, nameOf, reach, type ChartedMetric } from './readings';
import { fixedNote } from './sweep-slice';
import { paletteOf } from './variant-style';

function barChart(analysis: Analysis, bars: Bar[], x: Measure): Pick<ChartSpec, 'alt' | 'height' | 'config'> {
  return {
    alt: bars.map(({ variant, figure, detail }) => `${variant}: ${detail ?? figure}.`).join(' '),
    height: barPlotHeight(bars.length),
    config: (theme) => barPlot(bars, x, paletteOf(analysis), theme),
  };
}

export function metricChart(analysis: ShownAnalysis, metric: ChartedMetric, point: number): ChartSpec {
  const { variants, read, basisNote } = metricReader(analysis, metric);
  const { id, title } = nameOf(metric);
  const bars = variants.map((variant): Bar => ({
    variant,
    ...(read(variant, point) ?? { value: null, figure: 'no trials' }),
  }));
  const readings = variants.flatMap((variant) => read(variant, point) ?? []);
  const x = measure(title, METRICS[metric].unit, reach(readings));
  const caption =
    howToRead(metric, cellsAt(analysis, point)) +
    basisNote(readings, 'Hatched') +
    fixedNote(analysis.points[point]);
  return { id, title, meaning: METRICS[metric].meaning, caption, ...barChart(analysis, bars, x) };
}

function spanBar(variant: string, span: SpanPercentiles | undefined): Bar {
  if (!span || span.p50Ms === null || span.p95Ms === null || span.p99Ms === null) {
    return { variant, value: null, figure: 'none finished' };
  }
  const { p50Ms, p95Ms, p99Ms, count } = span;
  const figure = `p50 ${formatMs(p50Ms)}, p95 ${formatMs(p95Ms)}, p99 ${formatMs(p99Ms)}`;
  return {
    variant,
    value: p50Ms,
    whisker: { low: p50Ms, high: p99Ms },
    core: { low: p50Ms, high: p95Ms },
    figure,
    detail: `${figure}, ${formatCount(count, 'span')}`,
  };
}

/** One for each label of the experiment's `measure` steps. */
export function spanCharts(analysis: Analysis, point: number): ChartSpec[] {
  const cells = cellsAt(analysis, point);
  const labels = new Set(cells.flatMap(({ spans }) => spans.map(({ label }) => label)));
  return [...labels].map((label, index) => {
    const bars = cells.map(({ variant, spans }) =>
      spanBar(
        variant,
        spans.find((span) => span.label === label),
      ),
    );
    const longest = bars.map(({ whisker }) => whisker?.high ?? 0);
    const cutShort = cells.flatMap(({ variant, spans }) =>
      spans
        .filter((span) => span.label === label && span.unfinished > 0)
        .map((span) => `${formatNumber(span.unfinished)} of ${variant}`),
    );
    const leftOut = cutShort.length > 0 ? ` Left out as unfinished: ${cutShort.join(', ')}.` : '';
    return {
      id: `span-${index + 1}`,
      title: `Time of “${label}”`,
      caption: `Bar: the median (p50) of all finished spans. Thick line: to p95. Thin line: to p99.${leftOut}${fixedNote(analysis.points[point])}`,
      ...barChart(analysis, bars, measure('Duration', 'ms', longest)),
    };
  });
}

function survivalBand({ variant, survival: steps, oom: { exact } }: CellAnalysis): TimeBand {
  const survival = exact
    ? steps.map((step) => ({ ...step, low: step.survival, high: step.survival }))
    : steps;
  return {
    variant,
    timeMs: survival.map(({ timeMs }) => timeMs),
    low: survival.map(({ low }) => low),
    median: survival.map((step) => step.survival),
    high: survival.map(({ high }) => high),
    describe: (index) => {
      const step = survival[index];
      const share = formatPercent(step.survival) + (exact ? '' : ` (${formatInterval(step, 'boolean')})`);
      return `${variant}: ${share} without an OOM at ${formatMoment(step.timeMs)}`;
    },
  };
}

export function survivalChart(analysis: Analysis, point: number): ChartSpec {
  const bands = cellsAt(analysis, point)
    .filter(({ survival }) => survival.length > 0)
    .map(survivalBand);
  // A curve that has reached zero stays there while the others go on.
  const endMs = largest(bands.flatMap(({ timeMs }) => timeMs));
  const extended = bands.map((band) =>
    band.median.at(-1) !== 0
      ? band
      : {
          ...band,
          timeMs: [...band.timeMs, endMs],
          low: [...band.low, 0],
          median: [...band.median, 0],
          high: [...band.high, band.high.at(-1)!],
          describe: (index: number) => band.describe(Math.min(index, band.timeMs.length - 1)),
        },
  );
  const y = measure('Trials without an OOM', 'boolean');
  return {
    id: 'survival',
    title: 'Survival',
    caption: `Kaplan-Meier share of trials that have not yet run out of memory${isAllExact(cellsAt(analysis, point)) ? '' : ', with its 95% band'}.${fixedNote(analysis.points[point])}`,
    height: heightWithLegend(bands.length),
    alt: bands.map(({ describe, timeMs }) => `${describe(timeMs.length - 1)}.`).join(' '),
    config: (theme) => bandPlot({ bands: extended, y, stepped: true }, paletteOf(analysis), theme),
  };
}
