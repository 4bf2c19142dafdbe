/** Tables with a row for each variant at each sweep point. */
import { CUT_SHORT_NOTE, UNPAIRED_NOTE } from '../basis';
import {
  formatDifference,
  formatLikelihood,
  formatNumber,
  formatOutcome,
  formatValue,
  isAllExact,
  pointKey,
} from '../format';
import type { Analysis, Contrast, Summary } from '../types';
import { columnsFrom, differenceCells, findingsAmong, pOf, pointColumns, type Table } from './table';

const SHARED_SEEDS_NOTE =
  'A difference counts only the seeds that both sides have, so it may not be that of the likelihoods shown.';

/** OOM likelihood of every variant at every point, with its difference from the baseline. */
export function oomTable(analysis: Analysis): Table {
  const points = pointColumns(analysis);
  const keyOf = ({ variant, point }: Pick<Summary, 'variant' | 'point'>): string => pointKey(point) + variant;
  const differences = new Map(analysis.contrasts.map((contrast) => [keyOf(contrast), contrast.metrics.oom]));
  const level = isAllExact(analysis.summaries) ? '' : ' (95%)';
  const compared = differences.size > 0;
  const trials = new Map(analysis.summaries.map((summary) => [keyOf(summary), summary.trials]));
  const omitsSeeds = ({ paired, point, variant, baseline, metrics }: Contrast): boolean =>
    paired &&
    [variant, baseline].some((name) => trials.get(keyOf({ variant: name, point })) !== metrics.oom.count);
  return {
    head: [
      ...points.names,
      'Variant',
      'OOMs',
      `Likelihood${level}`,
      ...(compared ? [`Difference${level}`, 'p', 'Finding'] : []),
    ],
    rows: analysis.summaries.map((summary) => {
      const oom = differences.get(keyOf(summary));
      const versus = oom ? [formatDifference(oom), pOf(oom), formatOutcome(oom)] : ['', '', ''];
      const count = `${formatNumber(summary.oom.count)} of ${formatNumber(summary.trials)}`;
      return [
        ...points.of(summary),
        summary.variant,
        count,
        formatLikelihood(summary.oom),
        ...(compared ? versus : []),
      ];
    }),
    numeric: columnsFrom(points.names.length + 1, compared ? 4 : 2),
    findings: findingsAmong(analysis.summaries.map((summary) => differences.get(keyOf(summary)))),
    notes: analysis.contrasts.some(omitsSeeds) ? [SHARED_SEEDS_NOTE] : [],
  };
}

/** One metric of every contrast, over whole trials. */
export function sweepTable(analysis: Analysis, metric: keyof Contrast['metrics']): Table {
  const differences = analysis.contrasts.map(({ wholeTrial }) => wholeTrial[metric]);
  const points = pointColumns(analysis);
  return {
    head: [...points.names, 'Variant', 'Baseline mean', 'Mean', 'Difference (95%)', 'p', 'Finding'],
    rows: analysis.contrasts.map((contrast) => {
      const difference = contrast.wholeTrial[metric];
      return [...points.of(contrast), contrast.variant, ...differenceCells(difference)];
    }),
    numeric: columnsFrom(points.names.length + 1, 4),
    findings: findingsAmong(differences),
    notes: [
      ...(differences.some(({ cutShort }) => cutShort) ? [`Over whole trials. ${CUT_SHORT_NOTE}.`] : []),
      ...(analysis.contrasts.some(({ unpairedTrials }) => unpairedTrials > 0) ? [UNPAIRED_NOTE] : []),
    ],
  };
}

/** Percentiles of the measured spans; it has no rows if nothing was measured. */
export function spanTable(analysis: Analysis): Table {
  const points = pointColumns(analysis);
  const spans = analysis.cells.flatMap((cell) => cell.spans.map((span) => ({ ...cell, ...span })));
  const order = [...new Set(spans.map(({ label }) => label))];
  return {
    head: ['Span', ...points.names, 'Variant', 'Finished', 'Cut short', 'p50', 'p95', 'p99'],
    rows: spans
      .sort((a, b) => order.indexOf(a.label) - order.indexOf(b.label))
      .map((span) => [
        ...[
          span.label,
          ...points.of(span),
          span.variant,
          formatNumber(span.count),
          formatNumber(span.unfinished),
        ],
        ...[span.p50Ms, span.p95Ms, span.p99Ms].map((ms) => formatValue(ms, 'ms')),
      ]),
    numeric: columnsFrom(points.names.length + 2, 5),
    notes: [
      ...(spans.some(({ unfinished }) => unfinished > 0)
        ? ['Spans that an OOM, a kill or the end of the trial cut short are in no percentile.']
        : []),
      ...(spans.some(({ finishingTrials, trials, oom }) => finishingTrials < trials && oom.count > 0)
        ? [
            'Trials that ran out of memory before finishing a span add nothing here, which can flatter their variant. Compare the mean times instead.',
          ]
        : []),
    ],
  };
}
