/** The proof behind an answer, a click away. */
import { BASIS_LABELS } from '@engine/analysis/basis';
import { formatCount, isAllExact, pointKey } from '@engine/analysis/format';
import { isOom, mostTelling, type Rivalry } from '@engine/analysis/standing';
import type { Analysis, Contrast, Difference, TimeBands } from '@engine/analysis/types';
import {
  cellsAt,
  counterOverTimeChart,
  freeMemoryChart,
  HEADLINE_METRICS,
  heatMapCharts,
  metricChart,
  spanCharts,
  survivalChart,
  sweptAxes,
} from '@main/charts';
import { rivalryFindings } from './answers';
import { furtherCaveats } from './caveats';
import { type Block, charts, detail, note, table } from './document';
import { atPoint } from './places';
import { otherAssumptions } from './premises';
import {
  comparisonTable,
  failedCallsTable,
  spanTable,
  spreadTable,
  whileAliveTable,
} from './tables/point-tables';
import { sweepMapBlocks } from './sweep-map';
import { oomTable, sweepTable } from './tables/run-tables';

/** What the reader has chosen to look at. */
export interface View {
  /** Index of the sweep point on show. */
  point: number;
  /** Of that point. Without them there are no charts over time. */
  bands?: TimeBands;
  /** Whether free memory is drawn only as high as the watermarks. */
  nearWatermarks?: boolean;
}

const here = ({ points }: Analysis, { point }: View): string => atPoint(points, points[point]);

const contrastsAt = ({ contrasts, points }: Analysis, { point }: View): Contrast[] =>
  contrasts.filter((contrast) => pointKey(contrast.point) === pointKey(points[point]));

const pairTitle = (analysis: Analysis, view: View, { variant, baseline }: Contrast): string =>
  `${variant} against ${baseline}${here(analysis, view)}`;

const TESTS: Record<Difference['test'], string> = {
  mcnemar: 'the exact McNemar test',
  fisher: 'Fisher’s exact test',
  'paired-t': 'the paired t-test',
  welch: 'Welch’s t-test',
};

function method({ contrasts, cells }: Analysis): string[] {
  if (isAllExact(cells))
    return [
      'Nothing is left to chance: the results are exact for the model, and more seeds would only repeat them.',
    ];
  if (contrasts.length === 0) return [];
  const testsOf = (metric: 'oom' | 'pagerBytes'): string =>
    [...new Set(contrasts.map(({ metrics }) => TESTS[metrics[metric].test]))].join(' or ');
  return [
    `A difference is the variant less its baseline. OOM is judged by ${testsOf('oom')}, the rest by ${testsOf('pagerBytes')}. ` +
      'Each p has Holm’s correction; the intervals do not. “Not detected” does not mean equal.',
  ];
}

/** The sentences of the details, which programs get too. */
export function findingNotes(analysis: Analysis, rivalries: Rivalry[]): Block[] {
  const findings = (byOom: boolean): string[] =>
    rivalries.length > 1 || analysis.agreement
      ? rivalryFindings(
          analysis,
          rivalries.filter(({ points }) => isOom(mostTelling(points).by) === byOom),
        )
      : [];
  return [
    ...note('oom-findings', 'plain', findings(true)),
    ...note('other-findings', 'plain', findings(false)),
    ...otherAssumptions(analysis.premises),
    ...furtherCaveats(analysis),
  ];
}

export function testsDetail(analysis: Analysis, rivalries: Rivalry[], view: View): Block[] {
  const contrasts = contrastsAt(analysis, view);
  const alone = analysis.contrasts.length > 0 ? [] : cellsAt(analysis, view.point);
  return detail('tests', 'Intervals and tests', [
    ...findingNotes(analysis, rivalries),
    ...table('oom-table', oomTable(analysis), 'OOM likelihood'),
    ...contrasts.flatMap((contrast, index) =>
      table(`differences-${index + 1}`, comparisonTable(contrast), pairTitle(analysis, view, contrast)),
    ),
    ...alone.flatMap((cell, index) =>
      table(`spread-${index + 1}`, spreadTable(cell), cell.variant + here(analysis, view)),
    ),
    ...note('method', 'small', method(analysis)),
  ]);
}

/** The second reading of the counters, for the pairs in which one trial outlived the other. */
export function whileAliveDetail(analysis: Analysis, view: View): Block[] {
  const blocks = contrastsAt(analysis, view)
    .filter(({ truncatedCount }) => truncatedCount > 0)
    .flatMap((contrast, index) => {
      const { variant, paired, truncatedCount } = contrast;
      const specs = (['evictedPages', 'pagerBytes'] as const)
        .map((metric) => metricChart({ ...analysis, aliveWith: variant }, metric, view.point))
        .map((spec) => ({ ...spec, id: `${spec.id}-alive-${index + 1}` }));
      const content = whileAliveTable(contrast);
      const stopped = `Counting stops where the first of two trials ended, which shortens ${formatCount(truncatedCount, paired ? 'pair' : 'trial')}.`;
      return [
        ...table(
          `alive-${index + 1}`,
          { ...content, notes: [stopped, ...(content.notes ?? [])] },
          pairTitle(analysis, view, contrast),
        ),
        ...charts(`alive-charts-${index + 1}`, specs),
      ];
    });
  return detail('while-alive', BASIS_LABELS.alive, blocks);
}

export function overTimeDetail(analysis: Analysis, { point, bands, nearWatermarks }: View): Block[] {
  const cells = cellsAt(analysis, point);
  const counters = (['evictedPages', 'pagerBytes'] as const).filter((name) =>
    cells.some(({ totals }) => totals[name].max > 0),
  );
  const survival = cells.some(({ oom }) => oom.count > 0) ? [survivalChart(analysis, point)] : [];
  const specs = bands
    ? [
        freeMemoryChart(analysis, bands, nearWatermarks),
        ...survival,
        ...counters.map((name) => counterOverTimeChart(analysis, bands, name)),
      ]
    : survival;
  return detail('over-time', 'Over time', charts('time-charts', specs));
}

export function sweepDetail(analysis: Analysis, rivalries: Rivalry[], { point }: View): Block[] {
  const axes = sweptAxes(analysis);
  if (axes.length === 0) return [];
  const maps =
    axes.length > 1
      ? HEADLINE_METRICS.flatMap((metric) => heatMapCharts(analysis, metric, axes, point, true))
      : [];
  return detail('sweep', 'Sweep', [
    ...rivalries
      .slice(1)
      .flatMap((rivalry, index) => sweepMapBlocks(analysis, rivalry, point, `map-${index + 2}`)),
    ...charts('heat-maps', maps),
    ...charts(
      'point-charts',
      HEADLINE_METRICS.map((metric) => metricChart(analysis, metric, point)),
    ),
    ...table('sweep-eviction', sweepTable(analysis, 'evictedPages'), 'Eviction'),
    ...table('sweep-pager-traffic', sweepTable(analysis, 'pagerBytes'), 'Pager traffic'),
  ]);
}

export const spansDetail = (analysis: Analysis, view: View): Block[] =>
  detail('spans', 'Spans', [
    ...table('span-table', spanTable(cellsAt(analysis, view.point)), `Measured spans${here(analysis, view)}`),
    ...charts('span-charts', spanCharts(analysis, view.point)),
  ]);

export const failedCallsDetail = (analysis: Analysis, view: View): Block[] =>
  detail(
    'failed-calls',
    'Failed calls',
    table(
      'failed-calls-table',
      failedCallsTable(cellsAt(analysis, view.point)),
      `Failed calls${here(analysis, view)}`,
    ),
  );
