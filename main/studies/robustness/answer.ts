/** The one sentence that says whether a finding holds. */
import { formatCount } from '@engine/analysis/format';
import type { Figures } from '../presenter';
import type { Check, Gap, Robustness } from '../shared/inquiry-types';
import { atPoint } from '../shared/phrases';
import { metricInSentence, overturns } from './check-words';

type Checked = Figures<Robustness>;
type Original = NonNullable<Checked['original']>;

/** A gap in OOM likelihood also goes when both variants run out, which is no comfort. */
export const bothRunOut = ({ metric }: Checked, { baselineMean, variantMean }: Gap): boolean =>
  metric === 'oom' && Math.min(baselineMean ?? 0, variantMean ?? 0) > 0.5;

/** Whether the interval is narrow enough to say that there is no gap. */
export const rulesOutGap = ({ noGapMargin }: Checked, { low, high }: Gap): boolean =>
  low !== null && high !== null && Math.max(-low, high) <= noGapMargin;

/** What was put to the test: with the variants' names, and then without. */
function findings(figures: Checked, original: Original): [string, string] {
  const { metric, metricLabel, baseline, variant } = figures;
  const { detected, difference } = original;
  const subject = metricInSentence(metricLabel);
  if (difference === null)
    return [
      `No seed finished the span under both ${variant} and ${baseline}`,
      'No seed finished the span twice',
    ];
  if (detected) {
    const named =
      metric === 'oom'
        ? `${variant} runs out of memory ${difference > 0 ? 'more' : 'less'} often than ${baseline}`
        : `${metricLabel} is ${difference > 0 ? 'higher' : 'lower'} with ${variant} than with ${baseline}`;
    return [named, `The variants differ in ${subject}`];
  }
  const likeness = !rulesOutGap(figures, original)
    ? `may or may not differ in ${subject}`
    : bothRunOut(figures, original)
      ? 'both mostly run out of memory'
      : `are alike in ${subject}`;
  return [`${variant} and ${baseline} ${likeness}`, `The variants ${likeness}`];
}

function effectOf(exceptions: Check[]): string {
  const has = (outcome: Check['outcome']): boolean => exceptions.some((check) => check.outcome === outcome);
  if (has('appears')) return 'a gap appears';
  if (!has('reverses')) return 'the gap shrinks or vanishes';
  return has('vanishes') ? 'the gap shrinks or reverses' : 'the gap reverses';
}

/** What the changes did to it, the most telling first. */
function endings({ checks }: Checked, { detected }: Original): string[] {
  const exceptions = checks.filter(overturns);
  if (exceptions.length === 0)
    return [`, and no change tried ${detected ? 'overturns that' : 'shows a gap'}`];
  const causes =
    exceptions.length === 1 ? [exceptions[0].label, 'one change'] : [`any of ${exceptions.length} changes`];
  return causes.map((cause) => `, but ${effectOf(exceptions)} with ${cause}`);
}

/** Ways to say the answer, the most telling first. */
export function answerSentences(figures: Checked): string[] {
  const { original, done, checks, plannedChecks, point } = figures;
  if (!original) return ['Measuring the finding that is to be checked.'];
  if (!done) return [`${checks.length} of ${formatCount(plannedChecks, 'check')} finished.`];
  const [named, nameless] = findings(figures, original);
  return [named + atPoint(point), named, nameless].flatMap((finding) =>
    endings(figures, original).map((ending) => `${finding}${ending}.`),
  );
}
