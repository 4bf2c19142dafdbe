/** The charts of OOM likelihood, eviction and pager traffic. */
import { formatPercent, formatWritten } from '@engine/analysis/format';
import { largestBy } from '@engine/analysis/group-by';
import type { Analysis } from '@engine/analysis/types';
import {
  cellFinder,
  CUT_SHORT_MEANING,
  fixedNote,
  HEADLINE_METRICS,
  metricChart,
  sweepChart,
  sweptAxes,
} from '@main/charts';
import { type Block, type ChartBlock, charts } from './document';

/** For a terminal, where a sweep along one axis has no other view of all its points. */
function oomsAlongAxis(analysis: Analysis): ChartBlock['instead'] {
  const { variants, points, cells } = analysis;
  const axes = sweptAxes(analysis);
  if (axes.length !== 1 || variants.length === 1 || cells.every(({ oom }) => oom.count === 0))
    return undefined;
  const findCell = cellFinder(analysis);
  const rows = points.map((point, index) => [
    formatWritten(point[axes[0].name]),
    ...variants.map((variant) => {
      const cell = findCell(variant, index);
      return cell ? formatPercent(cell.oom.probability) : '';
    }),
  ]);
  const table = { head: [axes[0].name, ...variants], rows, numeric: variants.map((_, index) => index + 1) };
  return { title: 'OOM likelihood across the sweep', table };
}

/** Along the longest axis of a sweep, through the point on show. */
export function headlineCharts(analysis: Analysis, point: number): Block[] {
  const axes = sweptAxes(analysis);
  const along = axes.length > 0 ? largestBy(axes, ({ values }) => values.length) : undefined;
  const specs = HEADLINE_METRICS.map((metric) =>
    along ? sweepChart(analysis, metric, along, point, true) : metricChart(analysis, metric, point),
  );
  const isCutShort = specs.some(({ caption }) => caption.includes(CUT_SHORT_MEANING));
  const fixed = along && axes.length > 1 ? fixedNote(analysis.points[point], [along.name]) : '';
  const key = (fixed + (isCutShort ? ` ${along ? 'Crosses' : 'Hatched'}: ${CUT_SHORT_MEANING}.` : '')).trim();
  return charts('headline-charts', specs, { brief: true, key, instead: oomsAlongAxis(analysis) });
}
