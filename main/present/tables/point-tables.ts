/** Tables with a row for each metric, at one sweep point. */
import { differencesOn } from '@engine/analysis/basis';
import { formatCount, formatInterval, formatNumber, formatValue, isTie } from '@engine/analysis/format';
import type { CellAnalysis, Contrast, Difference, Interval } from '@engine/analysis/types';
import { METRICS, type MetricName } from '@engine/experiment/metrics';
import { isSpan } from '../answers/effects';
import type { Table } from '../document';
import { columnsFrom, findingsAmong, meanCells, testCells, testHeads, UNPAIRED_NOTE } from './cells';

const MAIN_METRICS = ['oom', 'evictedPages', 'pagerBytes'] as const;

const isUsed = ({ baselineMean, variantMean }: Difference): boolean => baselineMean + variantMean > 0;

function meaningOf(difference: Difference): string {
  if (isSpan(difference)) return 'Mean time that these measured steps took.';
  return difference.metric === 'oomTimeMs'
    ? 'Time until the first OOM; the whole duration for a trial that had none.'
    : METRICS[difference.metric as MetricName].meaning;
}

function differenceTable(contrast: Contrast, shown: Difference[], notes: string[]): Table {
  const exact = Boolean(contrast.metrics.oom.exact);
  const heads = testHeads(exact);
  return {
    head: ['Mean', contrast.baseline, contrast.variant, ...heads],
    rows: shown.map((difference) => [
      { text: difference.label, meaning: meaningOf(difference) },
      ...meanCells(difference),
      ...testCells(difference, exact),
    ]),
    numeric: columnsFrom(1, heads.length + 1),
    findings: findingsAmong(shown),
    notes: [...notes, ...(contrast.unpairedTrials > 0 ? [UNPAIRED_NOTE] : [])],
  };
}

function leftOutNotes({ metric, count, leftOut }: Difference, paired: boolean): string[] {
  if (!leftOut) return [];
  const which = paired
    ? `covers only the ${formatNumber(count)} of ${formatCount(count + leftOut, 'seed')} in which both sides finished it`
    : `leaves out ${formatCount(leftOut, 'trial')} that never finished it`;
  return [`"${metric}" ${which}.`];
}

const listNote = (opening: string, items: string[]): string[] =>
  items.length > 0 ? [`${opening}: ${items.join(', ')}.`] : [];

/** One contrast over whole trials, as in the charts. Metrics with no news go in a note or, if zero, nowhere. */
export function comparisonTable(contrast: Contrast): Table {
  const { variant, paired, wholeTrial: metrics, spans } = contrast;
  const main = MAIN_METRICS.map((name) => metrics[name]);
  const rest = Object.values(metrics).filter(
    (each) => !main.includes(each) && isUsed(each === metrics.oomTimeMs ? metrics.oom : each),
  );
  const written = ({ unit }: Difference, mean: number): string => formatValue(mean, unit);
  return differenceTable(
    contrast,
    [...main, ...spans, ...rest.filter((each) => !isTie(each) && !each.noBenefit)],
    [
      ...listNote(
        `Lower under ${variant}, which is no gain beside its OOMs`,
        rest
          .filter(({ noBenefit }) => noBenefit)
          .map(
            (each) =>
              `${each.label} (${written(each, each.variantMean)} against ${written(each, each.baselineMean)})`,
          ),
      ),
      ...listNote(
        'The same in every seed',
        rest.filter(isTie).map((each) => `${each.label} (${written(each, each.baselineMean)})`),
      ),
      ...spans.flatMap((span) => leftOutNotes(span, paired)),
    ],
  );
}

/** The counters of a contrast while both sides were alive. It has no rows if that was the whole of every trial. */
export function whileAliveTable(contrast: Contrast): Table {
  const shown = Object.values(differencesOn(contrast, 'alive')).filter(
    (each) => each.truncated && (!isTie(each) || MAIN_METRICS.some((name) => name === each.metric)),
  );
  return differenceTable(
    contrast,
    shown.map((each) => ({ ...each, noBenefit: undefined })),
    ['Counters that are not listed were the same in every seed until then.'],
  );
}

/** For a variant with nothing to be compared with: each metric that is not zero throughout. */
export function spreadTable(cell: CellAnalysis): Table {
  const metrics = { ...cell.metrics, ...cell.totals };
  const names = (Object.keys(metrics) as (keyof CellAnalysis['metrics'])[]).filter(
    (name) => metrics[name].max > 0,
  );
  const varies = names.some((name) => metrics[name].min < metrics[name].max);
  return {
    head: ['Metric', 'Mean', ...(varies ? ['95% interval', 'Median', '10th to 90th percentile'] : [])],
    rows: names.map((name) => {
      const [spread, { label, unit }] = [metrics[name], METRICS[name]];
      const range = (interval: Interval): string =>
        spread.min === spread.max ? '' : formatInterval(interval, unit);
      return [
        label,
        { text: formatValue(spread.mean, unit), cutShort: name in cell.totals && cell.cutShortTrials > 0 },
        ...(varies
          ? [range(spread), formatValue(spread.median, unit), range({ low: spread.p10, high: spread.p90 })]
          : []),
      ];
    }),
    numeric: columnsFrom(1, 4),
  };
}

/** Percentiles of the measured spans; it has no rows if nothing was measured. */
export function spanTable(cells: CellAnalysis[]): Table {
  const spans = cells.flatMap((cell) => cell.spans.map((span) => ({ ...cell, ...span })));
  const order = [...new Set(spans.map(({ label }) => label))];
  const flatters = spans.some(
    ({ finishingTrials, trials, oom }) => finishingTrials > 0 && finishingTrials < trials && oom.count > 0,
  );
  return {
    head: ['Span', 'Variant', 'Finished', 'Unfinished', 'p50', 'p95', 'p99'],
    rows: spans
      .sort((a, b) => order.indexOf(a.label) - order.indexOf(b.label))
      .map((span) => [
        ...[span.label, span.variant, formatNumber(span.count), formatNumber(span.unfinished)],
        ...[span.p50Ms, span.p95Ms, span.p99Ms].map((ms) => formatValue(ms, 'ms')),
      ]),
    numeric: columnsFrom(2, 5),
    notes: [
      ...(spans.some(({ unfinished }) => unfinished > 0)
        ? ['Spans that an OOM, a kill or the end of the trial left unfinished are in no percentile.']
        : []),
      ...(flatters
        ? [
            'Trials that ran out of memory before finishing a span add nothing here, which can flatter their variant.',
          ]
        : []),
    ],
  };
}

export const failedCallsTable = (cells: CellAnalysis[]): Table => ({
  head: ['Variant', 'Call', 'Status', 'Per trial', 'In all'],
  rows: cells.flatMap(({ variant, trials, failures }) =>
    failures.map(({ call, status, count }) => [
      variant,
      call,
      status,
      formatNumber(count / trials),
      formatNumber(count),
    ]),
  ),
  numeric: [3, 4],
});
