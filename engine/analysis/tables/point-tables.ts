/** Tables with a row for each metric, at one sweep point. */
import { METRICS } from '../../experiment/metrics';
import {
  BASIS_LABELS,
  basisNotes,
  CUT_SHORT_NOTE,
  differencesOn,
  formatMeans,
  markedIfCutShort,
} from '../basis';
import { formatInterval, formatValue, isTie } from '../format';
import type { CellAnalysis, Contrast, Difference, Interval } from '../types';
import {
  columnsFrom,
  differenceCells,
  findingsAmong,
  leftOutNotes,
  marked,
  type Table,
  TRUNCATION_MARK,
} from './table';

const ALWAYS_SHOWN = ['oom', 'evictedPages', 'pagerBytes'] as const;

const differenceHead = ({ metrics }: Contrast): string =>
  metrics.oom.exact ? 'Difference' : 'Difference (95%)';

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
      differenceHead(contrast),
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
      differenceHead(contrast),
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
