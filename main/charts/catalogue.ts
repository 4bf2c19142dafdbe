import type { Analysis, TimeBands } from '@engine/analysis/types';
import { agreementChart } from './agreement-chart';
import type { ChartSpec } from './chart-spec';
import { metricChart, spanCharts, survivalChart } from './point-charts';
import { chartedMetrics, HEADLINE_METRICS, type ChartedMetric } from './readings';
import { sweepChart } from './sweep-curves';
import { heatMapCharts } from './sweep-heat-maps';
import { sweptAxes } from './sweep-slice';
import { counterOverTimeChart, freeMemoryChart } from './time-charts';

export interface CatalogueOptions {
  /** Index of the sweep point that charts of one point show; by default the analysis's focus. */
  point?: number;
  /** Of that point. Without them there are no charts over time. */
  bands?: TimeBands;
}

/** The charts of a run or a comparison, by the part of a report that each belongs in. */
export interface Catalogue {
  /** The simulation against the device, if the run observes one. */
  agreement: ChartSpec[];
  /** OOM likelihood, eviction and pager traffic. */
  headline: ChartSpec[];
  /** Free memory, survival, eviction and pager traffic. */
  overTime: ChartSpec[];
  /** The headline metrics as curves along one axis, or as heat maps over the first two. */
  sweep: ChartSpec[];
  spans: ChartSpec[];
  /** Every other metric, at the point and across the sweep. */
  others: ChartSpec[];
}

export function chartCatalogue(
  analysis: Analysis,
  { point = analysis.focus, bands }: CatalogueOptions = {},
): Catalogue {
  const axes = sweptAxes(analysis);
  const bars = (metrics: ChartedMetric[]): ChartSpec[] =>
    metrics.map((metric) => metricChart(analysis, metric, point));
  const swept = (metric: ChartedMetric): ChartSpec[] =>
    axes.length > 1
      ? heatMapCharts(analysis, metric, axes, point)
      : axes.map((along) => sweepChart(analysis, metric, along, point));
  const survival = survivalChart(analysis, point);
  const otherMetrics = chartedMetrics(analysis).filter((metric) => !HEADLINE_METRICS.includes(metric));
  const agreement = bands && agreementChart(analysis, bands);
  return {
    agreement: agreement ? [agreement] : [],
    headline: bars(HEADLINE_METRICS),
    overTime: bands
      ? [
          freeMemoryChart(analysis, bands),
          survival,
          counterOverTimeChart(analysis, bands, 'evictedPages'),
          counterOverTimeChart(analysis, bands, 'pagerBytes'),
        ]
      : [survival],
    sweep: HEADLINE_METRICS.flatMap(swept),
    spans: spanCharts(analysis, point),
    others: [...bars(otherMetrics), ...otherMetrics.flatMap(swept)],
  };
}
