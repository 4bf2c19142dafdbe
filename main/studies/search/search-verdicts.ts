/** The answer of a threshold search in sentences. */
import {
  formatCount,
  formatLikelihood,
  formatList,
  formatPercent,
  formatSearchInterval,
  formatSearchValue,
} from '@engine/analysis/format';
import type {
  Crossing,
  SearchProbe,
  SearchResult,
  SearchSpec,
  ThresholdDifference,
  VariantThreshold,
} from './types';
import type { Verdict } from '@engine/analysis/types';
import { largestBy, signedRange } from '@engine/analysis/verdicts/phrases';
import { seedsToBeSure } from './search-spec';

type Figures = Omit<SearchResult, 'verdicts'>;

const nounOf = ({ parameter, unit }: SearchSpec): string =>
  unit === 'bytes' && /^(system\.)?(memory|ram)$/i.test(parameter) ? 'RAM' : parameter;

const verbOf = ({ safeSide }: Crossing): string => (safeSide === 'above' ? 'needs' : 'tolerates');

const goalOf = ({ target }: SearchSpec): string => `OOM likelihood within ${formatPercent(target)}`;

/** The answer comes from a fit, so the chart can show single values on the wrong side of the target. */
function strays(spec: SearchSpec, probes: SearchProbe[], isSafe: (value: number) => boolean): string {
  const wrong = probes.filter(({ value, oom }) => isSafe(value) === oom.probability > spec.target);
  if (wrong.length === 0) return '';
  const { value, oom } = largestBy(wrong, ({ oom }) => Math.abs(oom.probability - spec.target));
  const furthest = `${formatLikelihood(oom)} at ${formatSearchValue(value, spec.unit)}`;
  return ` That is a fit, which ${formatCount(wrong.length, 'value')} tried ${wrong.length > 1 ? 'go against, most of all' : 'goes against:'} ${furthest}.`;
}

function thresholdSentence(
  spec: SearchSpec,
  { variant, outcome, crossing, probes }: VariantThreshold,
): string {
  const value = (amount: number): string => formatSearchValue(amount, spec.unit);
  const range = `${spec.parameter} = ${formatSearchInterval(spec, spec.unit)}`;
  const target = formatPercent(spec.target);
  if (crossing) {
    const limit = `${crossing.safeSide === 'above' ? 'at least' : 'up to'} ${value(crossing.value)}`;
    const interval =
      formatSearchInterval(crossing, spec.unit) + (crossing.bounded ? '' : ', or beyond the range searched');
    const isSafe = (at: number): boolean =>
      crossing.safeSide === 'above' ? at >= crossing.value : at <= crossing.value;
    const amount = nounOf(spec) === 'RAM' ? `${limit} of RAM` : `${spec.parameter} of ${limit}`;
    return `${variant} ${verbOf(crossing)} ${amount} to keep ${goalOf(spec)} (95% interval ${interval}).${strays(spec, probes, isSafe)}`;
  }
  if (outcome === 'searching')
    return `The search for ${variant} is not finished: ${formatCount(probes.length, 'value')} tried.`;
  if (outcome === 'not-monotonic') {
    const turns = probes.filter(
      ({ oom }, index) =>
        index === 0 || oom.probability > spec.target !== probes[index - 1].oom.probability > spec.target,
    );
    const course = turns
      .slice(0, 4)
      .map(({ value: at, oom }) => `${formatPercent(oom.probability)} at ${value(at)}`);
    return `The response of ${variant} is not monotonic, so it has no single threshold: its OOM likelihood is ${formatList(course)}. Search a narrower range.`;
  }
  const below = outcome === 'always-below';
  const nearest = largestBy(
    probes,
    ({ oom, trials }) => (below ? oom.probability : -oom.probability) + trials / 1e12,
  );
  const claim = `${variant} has no crossing: its OOM likelihood stays ${below ? 'within' : 'above'} ${target}`;
  const exceptions = strays(spec, probes, () => below);
  if (exceptions) return `${claim} over ${range}.${exceptions}`;
  const unsure = probes.filter(({ oom }) => (below ? oom.high > spec.target : oom.low <= spec.target)).length;
  const doubt =
    unsure > 0
      ? ` At ${unsure} of ${formatCount(probes.length, 'value')} the interval still reaches ${below ? 'above' : 'below'} ${target}.`
      : '';
  return `${claim} at every value tried over ${range}, at ${below ? 'worst' : 'best'} ${formatLikelihood(nearest.oom)}.${doubt}`;
}

function differenceSentence(
  { spec, thresholds }: Figures,
  { variant, baseline, difference, low, high }: ThresholdDifference,
): string {
  const crossings = thresholds.flatMap((each) =>
    (each.variant === variant || each.variant === baseline) && each.crossing ? [each.crossing] : [],
  );
  const open = crossings.every(({ bounded }) => bounded) ? '' : ', or wider';
  const noun = nounOf(spec);
  const interval = signedRange(formatSearchInterval({ low, high }, spec.unit));
  if (low <= 0 && high >= 0) {
    const what = noun === 'RAM' ? 'the RAM that they need' : `the ${noun} at which they cross`;
    return `${variant} and ${baseline} show no detectable difference in ${what} for ${goalOf(spec)} (95% interval of the difference ${interval}${open}).`;
  }
  const amount = `${formatSearchValue(Math.abs(difference), spec.unit)} ${difference > 0 ? 'more' : 'less'} ${noun}`;
  return `${variant} ${verbOf(crossings[0])} ${amount} than ${baseline} to keep ${goalOf(spec)} (95% interval of the difference ${interval}${open}).`;
}

/** When no two crossings can be compared. */
function outline({ spec, done, thresholds }: Figures): string {
  const named = (outcome: VariantThreshold['outcome']): string[] =>
    thresholds.filter((threshold) => threshold.outcome === outcome).map(({ variant }) => variant);
  if (!done) return `The search for the ${nounOf(spec)} that keeps ${goalOf(spec)} is not finished.`;
  const clauses = thresholds.flatMap(({ variant, crossing }) =>
    crossing
      ? [
          `crosses ${formatPercent(spec.target)} just ${crossing.safeSide === 'above' ? 'below' : 'above'} ${formatSearchValue(crossing.value, spec.unit)} for ${variant}`,
        ]
      : [],
  );
  const courses = {
    'always-below': `stays within ${formatPercent(spec.target)}`,
    'always-above': `stays above ${formatPercent(spec.target)}`,
    'not-monotonic': 'is not monotonic',
  } as const;
  for (const outcome of Object.keys(courses) as (keyof typeof courses)[]) {
    if (named(outcome).length > 0) clauses.push(`${courses[outcome]} for ${formatList(named(outcome))}`);
  }
  return `Over ${spec.parameter} = ${formatSearchInterval(spec, spec.unit)}, OOM likelihood ${clauses.join(', but ')}.`;
}

export function searchVerdicts(figures: Figures): Verdict[] {
  const { spec, thresholds, differences } = figures;
  const isDetected = ({ low, high }: ThresholdDifference): number => Number(low > 0 || high < 0);
  const compared = differences
    .toSorted((a, b) => isDetected(b) - isDetected(a))
    .map((each) => differenceSentence(figures, each));
  const own = thresholds.map((threshold) => thresholdSentence(spec, threshold));
  const leading = compared.length === 0 && own.length > 1 ? [outline(figures)] : compared;
  const verdicts = [...leading, ...own].map((text, index): Verdict => ({
    kind: index === 0 ? 'headline' : 'oom',
    text,
  }));
  const sure = seedsToBeSure(spec);
  if (sure === 0) return verdicts;
  const text = `With ${formatCount(spec.maxSeeds, 'seed')} no value can be shown to keep ${goalOf(spec)}: that takes at least ${sure}.`;
  return [...verdicts, { kind: 'caveat', text }];
}
