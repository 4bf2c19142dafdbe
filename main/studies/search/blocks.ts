import {
  formatCount,
  formatInterval,
  formatLikelihood,
  formatList,
  formatNumber,
  formatPercent,
  formatSearchInterval,
  formatSearchValue,
} from '@engine/analysis/format';
import type { Point } from '@engine/experiment/experiment';
import {
  answerAmong,
  type Block,
  charts,
  detail,
  note,
  otherAssumptions,
  premiseNotes,
  scorecard,
  type Table,
  table,
} from '@main/present';
import type { Figures, Presenter } from '../presenter';
import { atPoint, those } from '../shared/phrases';
import { answerSentences, goalOf } from './answer';
import { searchChart } from './search-chart';
import { searchValueText } from './search-values';
import type { SearchProbe, SearchResult, VariantThreshold } from './types';

type Searched = Figures<SearchResult>;

const WITHOUT_CROSSING: Partial<Record<VariantThreshold['outcome'], string>> = {
  searching: 'not settled yet',
  'always-below': 'every value tried',
  'always-above': 'none of those tried',
  'not-monotonic': 'no single edge',
};

function edgesTable({ spec, thresholds, differences, exact }: Searched): Table {
  const written = (value: number): string => formatSearchValue(value, spec.unit);
  const hasIntervals = !exact && thresholds.some(({ crossing }) => crossing);
  const gapOf = (variant: string): string => {
    const gap = differences.find((each) => each.variant === variant);
    if (!gap) return '';
    const interval = exact ? '' : ` (${formatSearchInterval(gap, spec.unit)})`;
    return `${gap.difference > 0 ? '+' : ''}${written(gap.difference)}${interval}`;
  };
  return {
    head: those(
      'Variant',
      exact ? 'No OOM at' : `OOM likelihood within ${formatPercent(spec.target)} at`,
      hasIntervals && '95% interval',
      differences.length > 0 && `Against ${spec.variants[0]}`,
    ),
    rows: thresholds.map(({ variant, outcome, crossing }) => [
      variant,
      crossing ? `${written(crossing.value)} and ${crossing.safeSide}` : (WITHOUT_CROSSING[outcome] ?? ''),
      ...(hasIntervals ? [crossing ? formatSearchInterval(crossing, spec.unit) : ''] : []),
      ...(differences.length > 0 ? [gapOf(variant)] : []),
    ]),
  };
}

function valuesTable({ spec, thresholds, exact }: Searched): Table {
  const chanceCells = ({ trials, oom }: SearchProbe): string[] => [
    `${formatNumber(oom.count)} of ${formatNumber(trials)}`,
    formatPercent(oom.probability),
    formatInterval(oom, 'boolean'),
    oom.low > spec.target ? 'above' : oom.high < spec.target ? 'below' : 'undecided',
  ];
  const chanceHeads = ['OOMs', 'Likelihood', '95% interval', `Against ${formatPercent(spec.target)}`];
  return {
    head: ['Variant', spec.parameter, ...(exact ? ['Runs out of memory'] : chanceHeads)],
    rows: thresholds.flatMap(({ variant, probes }) =>
      probes.map((probe) => [
        variant,
        formatSearchValue(probe.value, spec.unit),
        ...(exact ? [probe.oom.count > 0 ? 'yes' : 'no'] : chanceCells(probe)),
      ]),
    ),
    numeric: exact ? [1] : [1, 2, 3, 4],
  };
}

/** The answer comes from a fit, so single values can lie on the wrong side of the target. */
function strayOf(
  { spec: { target } }: Searched,
  { outcome, crossing, probes }: VariantThreshold,
): SearchProbe[] {
  if (outcome === 'searching' || outcome === 'not-monotonic') return [];
  const isSafe = (value: number): boolean =>
    crossing
      ? crossing.safeSide === 'above'
        ? value >= crossing.value
        : value <= crossing.value
      : outcome === 'always-below';
  return probes
    .filter(({ value, oom }) => isSafe(value) === oom.probability > target)
    .sort((a, b) => Math.abs(b.oom.probability - target) - Math.abs(a.oom.probability - target))
    .slice(0, 1);
}

function doubts(figures: Searched): string[] {
  const { spec, thresholds, exact, seedsToBeSure } = figures;
  const about = (
    test: (threshold: VariantThreshold) => unknown,
    sentence: (who: string) => string,
  ): string => {
    const names = thresholds.filter(test).map(({ variant }) => variant);
    return names.length > 0 ? sentence(formatList(names)) : '';
  };
  const straddles = ({ oom }: SearchProbe): boolean => oom.low <= spec.target && oom.high > spec.target;
  // Without a crossing, the ends of the range decide whether there really is none.
  const hasOpenEnd = ({ outcome, probes }: VariantThreshold): boolean =>
    outcome.startsWith('always') && [probes[0], probes[probes.length - 1]].some(straddles);
  const strays = thresholds.flatMap((threshold) =>
    strayOf(figures, threshold).map(
      ({ value, oom }) =>
        `${threshold.variant} has ${formatLikelihood(oom)} at ${formatSearchValue(value, spec.unit)}`,
    ),
  );
  const lacksSeeds = seedsToBeSure > 0;
  return those(
    lacksSeeds &&
      `With ${formatCount(spec.maxSeeds, 'seed')} no value can be shown to ${goalOf(figures)}: that takes at least ${seedsToBeSure}.`,
    about(
      ({ outcome }) => outcome === 'not-monotonic',
      (who) => `Search a narrower range for ${who}.`,
    ),
    about(
      ({ crossing }) => crossing && !crossing.bounded && !exact,
      (who) => `The interval reaches an end of the range for ${who}: add seeds, or widen the range.`,
    ),
    !exact &&
      !lacksSeeds &&
      about(hasOpenEnd, (who) => `An edge near an end of the range is not ruled out for ${who}.`),
    strays.length > 0 && `The answer is a fit, and not every value agrees: ${formatList(strays)}.`,
  );
}

function effortOf({ variant, probes }: VariantThreshold): string {
  const trials = probes.reduce((sum, probe) => sum + probe.trials, 0);
  return `${variant} took ${formatCount(trials, 'trial')} at ${formatCount(probes.length, 'value')}.`;
}

function blocks(figures: Searched): Block[] {
  const { spec, point, premises, thresholds } = figures;
  const range = `${spec.parameter} from ${formatSearchInterval(spec, spec.unit)}`;
  return [
    ...answerAmong(answerSentences(figures), premises, spec.variants),
    ...note('doubts', 'doubt', doubts(figures)),
    ...scorecard('edges', edgesTable(figures), `Searched: ${range}${atPoint(point)}`),
    ...charts('threshold-chart', [searchChart(figures)]),
    ...premiseNotes(premises),
    ...detail(
      'values-tried',
      'Values tried',
      table('values', { ...valuesTable(figures), notes: thresholds.map(effortOf) }),
    ),
    ...detail('search-assumptions', 'Assumptions', otherAssumptions(premises)),
  ];
}

/** The value that is most evenly split into OOMs and survivors. */
function focus({ spec, thresholds }: Searched): Point {
  const minority = ({ trials, oom }: SearchProbe): number => Math.min(oom.count, trials - oom.count);
  const [edge] = thresholds.flatMap(({ probes }) => probes).sort((a, b) => minority(b) - minority(a));
  return edge ? { [spec.parameter]: formatSearchValue(edge.value, spec.unit) } : {};
}

/** The two ends of the range. */
const isReported = ({ spec }: Searched, point: Point): boolean =>
  [spec.low, spec.high].some((end) => searchValueText(spec, end) === point[spec.parameter]);

export const presenter: Presenter<Searched> = {
  isReported,
  blocks,
  focus,
  charts: (figures) => [searchChart(figures)],
};
