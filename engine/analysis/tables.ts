/** An analysis as tables of text, for the command line, the window and reports. It imports no library. */
import { METRICS } from '../experiment/metrics';
import {
  BASIS_LABELS,
  basisNotes,
  CUT_SHORT_NOTE,
  differencesOn,
  formatMeans,
  markedIfCutShort,
  UNPAIRED_NOTE,
} from './basis';
import {
  formatCount,
  formatDifference,
  formatInterval,
  formatLikelihood,
  formatNumber,
  formatOutcome,
  formatP,
  formatPercent,
  formatSearchValue,
  formatValue,
  formatWritten,
  isTie,
  pointKey,
  standsOut,
} from './format';
import type { SearchResult } from './search-types';
import type { Analysis, CellAnalysis, Comparison, Contrast, Difference, Interval, Summary } from './types';

export * from './account/account-tables';

export interface Table {
  head: string[];
  rows: string[][];
  /** Indices of the columns of figures, which align to the right. */
  numeric: number[];
  /** Indices of the rows whose difference was detected. */
  findings?: number[];
  /** To print beneath it. */
  notes: string[];
}

const TRUNCATION_MARK = '†';
const SHARED_SEEDS_NOTE =
  'A difference counts only the seeds that both sides have, so it may not be that of the likelihoods shown.';
const LEFT_OUT_MARK = '‡';

/** One column for each axis, and its value in a row. */
function pointColumns({ axes }: Analysis): { names: string[]; of(place: Pick<Summary, 'point'>): string[] } {
  const names = axes.map(({ name }) => name);
  return {
    names,
    of: ({ point }) => names.map((name) => (Object.hasOwn(point, name) ? formatWritten(point[name]) : '')),
  };
}

const columnsFrom = (first: number, count: number): number[] =>
  Array.from({ length: count }, (_, index) => first + index);

/** The text, with the mark of the note that qualifies this difference. */
export const marked = ({ truncated, leftOut }: Difference, text: string): string =>
  truncated || leftOut ? `${text}\u00a0${truncated ? TRUNCATION_MARK : LEFT_OUT_MARK}` : text;

const pOf = ({ outcome, adjustedP }: Difference): string =>
  formatP(outcome === 'identical' || outcome === 'untested' ? null : adjustedP);

const findingsAmong = (differences: (Difference | undefined)[]): number[] =>
  differences.flatMap((each, index) =>
    each && standsOut(each) ? [index] : [],
  );

/** OOM likelihood of every variant at every point, with its difference from the baseline. */
export function oomTable(analysis: Analysis): Table {
  const points = pointColumns(analysis);
  const keyOf = ({ variant, point }: Pick<Summary, 'variant' | 'point'>): string => pointKey(point) + variant;
  const differences = new Map(analysis.contrasts.map((contrast) => [keyOf(contrast), contrast.metrics.oom]));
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
      'Likelihood (95%)',
      ...(compared ? ['Difference (95%)', 'p', 'Finding'] : []),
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

const differenceCells = (difference: Difference): string[] => [
  ...formatMeans(difference),
  formatDifference(difference),
  pOf(difference),
  formatOutcome(difference),
];

export function leftOutNotes({ metric, count, leftOut }: Difference, paired: boolean): string[] {
  if (!leftOut) return [];
  const which = paired
    ? `covers only the ${formatNumber(count)} of ${formatCount(count + leftOut, 'seed')} in which both sides finished it`
    : `leaves out ${formatCount(leftOut, 'trial')} that never finished it`;
  return [`${LEFT_OUT_MARK} "${metric}" ${which}.`];
}

const ALWAYS_SHOWN = ['oom', 'evictedPages', 'pagerBytes'] as const;

/** One contrast over whole trials, as in the charts, the three main metrics first. Others that never differ go in a note, or if zero nowhere. */
export function comparisonTable(contrast: Contrast): Table {
  const { baseline, variant, paired, wholeTrial: metrics, spans } = contrast;
  const main = ALWAYS_SHOWN.map((name) => metrics[name]);
  const isUsed = ({ baselineMean, variantMean }: Difference): boolean => baselineMean + variantMean > 0;
  const rest = Object.values(metrics).filter(
    (each) => !main.includes(each) && isUsed(each === metrics.oomTimeMs ? metrics.oom : each),
  );
  const shown = [...main, ...spans, ...rest.filter((each) => !isTie(each))];
  const same = rest.filter(isTie);
  const listed = same.map((each) => `${marked(each, each.label)} (${formatMeans(each)[0]})`);
  return {
    head: [
      metrics.evictedPages.cutShort || contrast.truncatedCount > 0 ? BASIS_LABELS.whole : 'Metric',
      baseline,
      variant,
      'Difference (95%)',
      'p',
      'Finding',
    ],
    rows: shown.map((difference) => [marked(difference, difference.label), ...differenceCells(difference)]),
    numeric: columnsFrom(1, 4),
    findings: findingsAmong(shown),
    notes: [
      ...(same.length > 0 ? [`No seed showed a difference in: ${listed.join(', ')}.`] : []),
      ...basisNotes(contrast, 'whole'),
      ...spans.flatMap((span) => leftOutNotes(span, paired)),
    ],
  };
}

/** The counters of a contrast while both sides were alive. It has no rows if that was the whole of every trial. */
export function whileAliveTable(contrast: Contrast): Table {
  const shown = Object.values(differencesOn(contrast, 'alive')).filter(
    (each) => each.truncated && (!isTie(each) || ALWAYS_SHOWN.some((name) => name === each.metric)),
  );
  return {
    head: [
      `${BASIS_LABELS.alive}\u00a0${TRUNCATION_MARK}`,
      contrast.baseline,
      contrast.variant,
      'Difference (95%)',
      'p',
      'Finding',
    ],
    rows: shown.map((difference) => [difference.label, ...differenceCells(difference)]),
    numeric: columnsFrom(1, 4),
    findings: findingsAmong(shown),
    notes:
      shown.length === 0
        ? []
        : [
            'Counters that are not listed were the same in every seed until then.',
            ...basisNotes(contrast, 'alive'),
          ],
  };
}

/** For a variant with nothing to be compared with: each metric that is not zero throughout. */
export function spreadTable(cell: CellAnalysis): Table {
  const metrics = { ...cell.metrics, ...cell.totals };
  const names = Object.keys(metrics) as (keyof CellAnalysis['metrics'])[];
  return {
    head: ['Metric', 'Mean', '95% interval', 'Median', '10th to 90th percentile'],
    rows: names
      .filter((name) => metrics[name].max > 0)
      .map((name) => {
        const [spread, { label, unit }] = [metrics[name], METRICS[name]];
        const range = (interval: Interval): string =>
          spread.min === spread.max ? '' : formatInterval(interval, unit);
        const [mean, median] = [spread.mean, spread.median].map((value) => formatValue(value, unit));
        return [
          label,
          markedIfCutShort(mean, name in cell.totals ? cell.cutShortTrials : 0),
          range(spread),
          median,
          range({ low: spread.p10, high: spread.p90 }),
        ];
      }),
    numeric: columnsFrom(1, 4),
    notes: cell.cutShortTrials > 0 ? [`${CUT_SHORT_NOTE}.`] : [],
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

/** It has no rows if the runs have the same settings. */
export const differencesTable = ({ runs, differences }: Comparison): Table => ({
  head: ['Setting', ...runs.map(({ label }) => label)],
  rows: differences.map(({ setting, values }) => [setting, ...values.map((value) => value ?? 'not set')]),
  numeric: [],
  notes: [],
});

/** Every value that a search tried. */
export const searchTable = ({ spec, thresholds }: SearchResult): Table => ({
  head: [
    'Variant',
    spec.parameter,
    'OOMs',
    'Likelihood',
    '95% interval',
    `Against ${formatPercent(spec.target)}`,
  ],
  rows: thresholds.flatMap(({ variant, probes }) =>
    probes.map(({ value, trials, oom }) => [
      variant,
      formatSearchValue(value, spec.unit),
      `${formatNumber(oom.count)} of ${formatNumber(trials)}`,
      formatPercent(oom.probability),
      formatInterval(oom, 'boolean'),
      oom.low > spec.target ? 'above' : oom.high < spec.target ? 'below' : 'undecided',
    ]),
  ),
  numeric: columnsFrom(1, 4),
  notes: [],
});
