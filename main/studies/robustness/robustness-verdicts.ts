import { formatCount, formatDifference, formatList, formatValue } from '@engine/analysis/format';
import type { Check, CheckOutcome, Gap, Robustness, RobustnessSpec } from '../shared/inquiry-types';
import type { Verdict } from '@engine/analysis/types';
import { noDifferenceMargin } from './check-outcome';
import { isMetric, sideOf } from '../shared/gap';
import { atPoint, eitherOf, notTried, verdicts } from '../shared/phrases';

type Figures = Omit<Robustness, 'verdicts'>;
type Original = NonNullable<Figures['original']>;

function findingOf(
  { metricLabel, unit, baseline, variant, point, exact }: Figures,
  original: Original,
): string {
  const { difference, low, high, baselineMean, variantMean, detected, seeds } = original;
  if (difference === null)
    return `No seed finished the span under both ${variant} and ${baseline}${atPoint(point)}.`;
  const gap = formatDifference({
    difference,
    unit,
    interval: low === null || high === null ? null : { low, high },
  });
  const values = `${metricLabel} is ${formatValue(variantMean, unit)} with ${variant} and ${formatValue(baselineMean, unit)} with ${baseline}`;
  const reading = detected ? `a gap of ${gap}` : exact ? 'no gap' : `no detectable gap, ${gap}`;
  return `The finding${atPoint(point)}: ${values}, ${reading}${exact ? '' : ` over ${formatCount(seeds.length, 'seed')}`}.`;
}

/** A gap in OOM likelihood also goes when both variants run out, which is no comfort. */
const bothRunOut = ({ metric }: Figures, { baselineMean, variantMean }: Gap): boolean =>
  metric === 'oom' && Math.min(baselineMean ?? 0, variantMean ?? 0) > 0.5;

function openingOf(figures: Figures, original: Original): string {
  const { detected, difference, low, high, seeds } = original;
  if (detected) return 'Holds';
  if (difference === null) return 'There is no finding to check. The variants are alike';
  return low !== null && high !== null && Math.max(-low, high) <= noDifferenceMargin(original, figures.metric)
    ? `No gap was found${bothRunOut(figures, original) ? ', as both mostly run out' : ''}, and that holds`
    : `With ${formatCount(seeds.length, 'seed')}, a gap is neither shown nor ruled out. The variants are alike`;
}

function headlineOf(figures: Figures, original: Original): string {
  const { checks } = figures;
  const having = (outcome: CheckOutcome): Check[] => checks.filter((check) => check.outcome === outcome);
  const clause = (opening: string, some: Check[]): string[] =>
    some.length > 0 ? [`${opening} ${eitherOf(some.map(({ label }) => label))}.`] : [];
  const vanished = having('vanishes').filter((check) => sideOf(check) === 0);
  const shrunk = having('vanishes').filter((check) => sideOf(check) !== 0);
  const appearing = (side: number): Check[] =>
    having('appears').filter(({ difference }) => Math.sign(difference ?? 0) === side);
  const undecided = having('undecided').length;
  return [
    `${openingOf(figures, original)} under ${having('holds').length} of ${formatCount(checks.length, 'change')}.`,
    ...clause('It reverses with', having('reverses')),
    ...clause(
      'It vanishes with',
      vanished.filter((check) => !bothRunOut(figures, check)),
    ),
    ...clause(
      'It vanishes, as both mostly run out, with',
      vanished.filter((check) => bothRunOut(figures, check)),
    ),
    ...clause('Most of it vanishes, though not all, with', shrunk),
    ...clause(`${figures.variant} comes out higher with`, appearing(1)),
    ...clause(`${figures.variant} comes out lower with`, appearing(-1)),
    ...(undecided > 0 ? [`${formatCount(undecided, 'change is', 'changes are')} undecided.`] : []),
  ].join(' ');
}

export function robustnessVerdicts(
  figures: Figures,
  { changes, seeds, points, refused, otherVariants = [] }: RobustnessSpec,
  isSignificant: boolean,
): Verdict[] {
  const { original, done, checks, metric, unit, exact } = figures;
  if (!original) return verdicts('headline', 'Measuring the finding that is to be checked.');
  const margin = noDifferenceMargin(original, metric);
  return [
    ...verdicts(
      'headline',
      done
        ? headlineOf(figures, original)
        : `${checks.length} of ${formatCount(changes?.length ?? 0, 'check')} finished so far.`,
    ),
    ...verdicts(metric === 'oom' ? 'oom' : 'metric', findingOf(figures, original)),
    ...verdicts(
      'caveat',
      'Changes were tried one at a time: two together may do what neither does alone.',
      notTried(refused),
      otherVariants.length > 0 &&
        `Only these two variants were compared, and not ${formatList(otherVariants)}.`,
      original.detected &&
        !isSignificant &&
        `With ${formatCount(seeds.length, 'seed')}, the finding itself may be chance.`,
      points.length > 1 && 'Only the sweep point where the variants differ most was checked.',
      original.detected
        ? '"Vanishes" means that less than half of the gap is left.'
        : `"Holds" means that any gap is within ±${unit === 'boolean' ? `${100 * margin} points` : formatValue(margin, unit)}.`,
      !exact &&
        checks.some(({ outcome }) => outcome === 'undecided') &&
        `A check is undecided when ${formatCount(seeds.length, 'seed')} could not tell; more seeds may.`,
      isMetric(metric)
        ? !['oom', 'oomTimeMs'].includes(metric) &&
            'Figures are of whole trials, so a trial that an OOM ended counts for less time.'
        : 'Only finished spans count, so a trial that an OOM ended can look faster than it was.',
    ),
  ];
}
