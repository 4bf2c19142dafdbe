/** Chart.js configurations, free of Node and the DOM: the window and the reports draw the same charts. */
export * from './agreement-chart';
export * from './catalogue';
export type * from './chart-spec';
export * from './device-overlay';
export * from './frame';
export * from './legend';
export { CUT_SHORT_MEANING, type ShownAnalysis } from './metric-reader';
export * from './point-charts';
export * from './pressure-levels';
export {
  CHARTED_METRICS,
  HEADLINE_METRICS,
  cellFinder,
  cellsAt,
  chartedMetrics,
  nameOf,
  type ChartedMetric,
} from './readings';
export * from './register';
export * from './standalone';
export * from './sweep-curves';
export * from './sweep-heat-maps';
export * from './sweep-slice';
export * from './theme';
export * from './time-charts';
export * from './variant-style';
export * from './watermarks';
