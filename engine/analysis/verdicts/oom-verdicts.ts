/** Sentences on OOM likelihood. */
import { formatBytes, formatCount, formatInterval, formatLikelihood, formatPercent } from '../format';
import type { Contrast, Difference, Summary } from '../types';
import { isStriking } from './findings';
import {
  atPoints,
  capitalise,
  type Figures,
  largestBy,
  pPhrase,
  signed,
  signedRange,
  toNarrow,
  type Rivalry,
} from './phrases';
import { bothAt, exactly, singleSeed, tooEarly } from './untested-oom';

const gap = ({ metrics }: Contrast): number => Math.abs(metrics.oom.difference);

const shares = ({ variantMean, baselineMean }: Difference): string =>
  `${formatPercent(variantMean)} of seeds against ${formatPercent(baselineMean)}`;

const points = (share: number): string => formatPercent(share).replace('%', ' points');

/** "a gap of +25 points (95% interval +8 to +41, p = 0.008)". */
function evidence({ difference, interval, adjustedP, exact }: Difference): string {
  const size = `a gap of ${signed(points(difference))}`;
  if (exact) return `${size} that owes nothing to chance`;
  const range = signedRange(formatInterval(interval!, 'boolean')).replace('%', '');
  return `${size} (95% interval ${range}, ${pPhrase(adjustedP)})`;
}

/** What the intervals at all of these points exclude, and what would narrow the widest. */
function ruledOut(contrasts: Contrast[]): string {
  const tests = contrasts.map(({ metrics }) => metrics.oom);
  const low = Math.min(...tests.map(({ interval }) => interval!.low));
  const high = Math.max(...tests.map(({ interval }) => interval!.high));
  const widest = largestBy(tests, ({ interval }) => interval!.high - interval!.low);
  const subject = tests.length > 1 ? 'The 95% intervals rule' : 'The 95% interval rules';
  const limits = [
    ...(low > -1 ? [`below ${signed(points(low))}`] : []),
    ...(high < 1 ? [`above ${signed(points(high))}`] : []),
  ];
  return `${subject} out only a gap in OOM likelihood ${limits.join(' or ')}${toNarrow(widest)}.`;
}

const often = ({ metrics }: Contrast): string => `${metrics.oom.difference > 0 ? 'more' : 'less'} often`;

function detected(rivalry: Rivalry, found: Contrast[]): string[] {
  const { variant, baseline, contrasts, figures } = rivalry;
  const widest = largestBy(found, gap);
  const { oom } = widest.metrics;
  const same = found.filter(({ metrics }) => metrics.oom.outcome === oom.outcome);
  const reversed = found.filter(({ metrics }) => metrics.oom.outcome !== oom.outcome);
  const claim = `${variant} runs out of memory ${often(widest)} than ${baseline}${atPoints(figures, same)}`;
  const rest = elsewhere(
    rivalry,
    contrasts.filter(({ metrics }) => !metrics.oom.judgement),
  );
  if (found.length === 1) return [`${claim}: in ${shares(oom)}.`, `That is ${evidence(oom)}.`, ...rest];
  const sentences = [
    reversed.length > 0 ? `${claim}, but ${often(reversed[0])}${atPoints(figures, reversed)}.` : `${claim}.`,
    `They differ most${atPoints(figures, [widest])}: ${shares(oom)}, ${evidence(oom)}.`,
  ];
  if (reversed.length > 0) {
    const other = largestBy(reversed, gap);
    sentences.push(
      `It reverses most${atPoints(figures, [other])}: ${shares(other.metrics.oom)}, ${evidence(other.metrics.oom)}.`,
    );
  }
  return [...sentences, ...rest];
}

/** The points at which no difference was detected. */
function elsewhere({ figures }: Rivalry, rest: Contrast[]): string[] {
  const [never, always] = [rest.filter(bothAt(0)), rest.filter(bothAt(1))];
  const open = rest.filter((contrast) => !bothAt(0)(contrast) && !bothAt(1)(contrast));
  const ties = [
    ...(never.length > 0 ? [`neither ran out${atPoints(figures, never)}`] : []),
    ...(always.length > 0 ? [`both always ran out${atPoints(figures, always)}`] : []),
  ];
  const sentences = ties.length > 0 ? [`${capitalise(ties.join('; '))}.`] : [];
  if (open.length === 0) return sentences;
  const widest = largestBy(open, gap);
  const { oom } = widest.metrics;
  const nearest = open.length > 1 ? `the widest gap there is ${shares(oom)}` : shares(oom);
  return [
    ...sentences,
    `No difference is detectable${oom.provisional ? ' yet' : ''}${atPoints(figures, open)} (${nearest}).`,
    ruledOut(open),
  ];
}

/** Far from any watermark, an interval on OOM likelihood would suggest a risk that no trial came near. */
function calmSentence({ variant, baseline, figures }: Rivalry): string | null {
  const cells = figures.cells.filter((cell) => cell.variant === variant || cell.variant === baseline);
  const leastFreeBytes = Math.min(...cells.map(({ metrics }) => metrics.minFreeBytes.min));
  const isCalm = cells.every(
    ({ totals }) =>
      totals.warningMs.max + totals.criticalMs.max + totals.imminentOomMs.max + totals.oomRescues.max === 0,
  );
  return isCalm && leastFreeBytes > 0
    ? `No trial of either reached the Warning level: at least ${formatBytes(leastFreeBytes)} stayed free.`
    : null;
}

function undetected(rivalry: Rivalry): string[] {
  const { variant, baseline, contrasts, figures } = rivalry;
  const widest = largestBy(
    contrasts,
    (contrast) => gap(contrast) + Number(!bothAt(0)(contrast) && !bothAt(1)(contrast)) / 1e9,
  );
  const { oom } = widest.metrics;
  const seeds = formatCount(oom.count, 'seed');
  const room = ruledOut(contrasts);
  const soFar = oom.provisional ? ' so far' : '';
  if (contrasts.every(bothAt(0))) {
    const where = contrasts.length > 1 ? ' at any point' : '';
    return [
      `Neither ${variant} nor ${baseline} ran out of memory in ${seeds}${where}${soFar}.`,
      calmSentence(rivalry) ?? room,
    ];
  }
  if (contrasts.every(bothAt(1)))
    return [`Both ${variant} and ${baseline} ran out of memory in every seed${soFar}.`, room];
  if (oom.provisional) return [tooEarly(variant, baseline), room];

  if (isStriking(widest) || oom.interval!.low > 0 || oom.interval!.high < 0) {
    return [
      `${variant} ran out of memory in ${shares(oom)} for ${baseline}${atPoints(figures, [widest])}, but ${seeds} cannot rule out chance.`,
      `In OOM likelihood that is ${evidence(oom)}${toNarrow(oom)}.`,
    ];
  }
  const where = contrasts.length > 1 ? `The widest gap is${atPoints(figures, [widest])}: ` : '';
  return [
    `No difference in OOM likelihood is detectable between ${variant} and ${baseline} with ${seeds}.`,
    contrasts.every(({ metrics }) => metrics.oom.outcome === 'identical')
      ? 'They ran out in exactly the same seeds, which does not prove them equal.'
      : `${where}${variant} ran out in ${shares(oom)}, ${evidence(oom)}.`,
    room,
  ];
}

const withFinding = ({ contrasts }: Rivalry): Contrast[] =>
  contrasts.filter(({ metrics }) => metrics.oom.judgement);

export const differsInOom = (rivalry: Rivalry): boolean => withFinding(rivalry).length > 0;

/** The first sentence stands alone as a headline. */
export function oomSentences(rivalry: Rivalry): string[] {
  if (rivalry.contrasts.every(({ metrics }) => metrics.oom.exact)) return exactly(rivalry);
  if (differsInOom(rivalry)) return detected(rivalry, withFinding(rivalry));
  const untested = rivalry.contrasts.every(({ metrics }) => metrics.oom.outcome === 'untested');
  return untested ? singleSeed(rivalry) : undetected(rivalry);
}

/** For a comparison that does not lead. */
export function briefOomSentences(rivalry: Rivalry): string[] {
  const sentences = oomSentences(rivalry);
  if (differsInOom(rivalry)) return sentences.slice(0, 2);
  const limits = sentences.slice(1).slice(-1);
  return [sentences[0], ...limits.filter((text) => text !== calmSentence(rivalry))];
}

/** For a variant that has nothing to be compared with. */
export function loneSentence(figures: Figures, summaries: Summary[], exact: boolean): string {
  const worst = largestBy(summaries, ({ oom }) => oom.probability);
  const best = largestBy(summaries, ({ oom }) => -oom.probability);
  if (exact) {
    const fatal = summaries.filter(({ oom }) => oom.count > 0);
    return fatal.length > 0
      ? `${worst.variant} runs out of memory${atPoints(figures, fatal)}.`
      : `${worst.variant} does not run out of memory${summaries.length > 1 ? ' at any sweep point' : ''}.`;
  }
  const at = (summary: Summary): string => formatLikelihood(summary.oom) + atPoints(figures, [summary]);
  if (worst.oom.probability > best.oom.probability) {
    return `The OOM likelihood of ${worst.variant} ranges from ${at(best)} to ${at(worst)}.`;
  }
  const count = `${worst.oom.count} of ${formatCount(worst.trials, 'seed')}`;
  return `${worst.variant} ran out of memory in ${count}${atPoints(figures, summaries)}: a likelihood of ${formatLikelihood(worst.oom)}.`;
}
