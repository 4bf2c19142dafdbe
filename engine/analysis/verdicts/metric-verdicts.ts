/** Sentences on everything but OOM likelihood. */
import type { Point } from '../../experiment/experiment';
import { formatDifference, formatInterval, formatList, formatPercent, formatValue, isTie } from '../format';
import { groupBy } from '../groups';
import { shareOfMean } from '../qualify';
import type { ComparedMetric, Contrast, Difference } from '../types';
import { differs, holdsWhileAlive, isFinding } from './findings';
import { atPoints, largestBy, type Rivalry, signed, signedRange, toNarrow } from './phrases';

/** Over whole trials, as in the charts, with the same metric while both were alive. */
type Placed = Difference & { point: Point; alive: Difference };

export interface Statement {
  text: string;
  /** The same, to follow a sentence that has named both variants. */
  sequel: string;
  /** Without the evidence, for a headline. */
  brief: string;
  /** The size of the finding as a share of the larger mean; 0 when there is none, or early OOMs may explain it. */
  weight: number;
}

/** How to say that a variant has more or less of one metric: "evicts", "59 MiB", "less". */
interface Wording {
  verb: string;
  more: string;
  less: string;
  noun: string;
}

const EVICTION: Wording = { verb: 'evicts', more: 'more', less: 'less', noun: 'eviction' };
const TRAFFIC: Wording = {
  verb: 'reads',
  more: 'more from the pager',
  less: 'less from the pager',
  noun: 'pager traffic',
};

const spanWording = (label: string): Wording => ({
  verb: 'takes',
  more: `longer per "${label}"`,
  less: `less time per "${label}"`,
  noun: `"${label}" time`,
});

/** Worth a mention when they differ, most telling first; the rest mostly repeat one of these. */
const NOTABLE: [metric: ComparedMetric, noun: string, less: string][] = [
  ['failedCalls', 'failed calls', 'fewer'],
  ['oomKills', 'OOM kills', 'fewer'],
  ['stallKills', 'kills by the low-memory killer', 'fewer'],
  ['copiedPages', 'memory copied', 'less'],
  ['oomRescues', 'rescues at the OOM level', 'fewer'],
  ['allocationStallMs', 'allocation stall', 'less'],
  ['hardFaults', 'hard faults', 'fewer'],
  ['softFaults', 'soft faults', 'fewer'],
  ['compressedPages', 'compression', 'less'],
  ['decompressedPages', 'decompression', 'less'],
  ['discardedPages', 'memory discarded', 'less'],
  ['unusedPrefetchedPages', 'unused prefetch', 'less'],
  ['droppedFilePages', 'memory dropped with closed files', 'less'],
  ['loanedPages', 'memory moved onto loaned frames', 'less'],
];
const MOST_NOTABLE = 3;
const MOST_SPANS = 2;

const LEAST_NOTABLE_SHARE = 0.05;

const size = ({ difference }: Difference): number => Math.abs(difference);

const noFinding = (text: string, sequel: string): Statement => ({ text, sequel, brief: text, weight: 0 });

const placed = ({ contrasts }: Rivalry, metric: ComparedMetric): Placed[] =>
  contrasts.map(({ point, metrics, wholeTrial }) => ({
    ...wholeTrial[metric],
    point,
    alive: metrics[metric],
  }));

const basisOf = (differences: Placed[]): string =>
  differences.some(({ alive }) => alive.truncated) ? ' over whole trials' : '';

/** Where only some points are spoken of, the others being those at which OOM differs. */
const scopeOf = ({ figures, contrasts }: Rivalry): string =>
  contrasts.length < figures.points.length ? atPoints(figures, contrasts) : '';

const means = ({ variantMean, baselineMean, unit }: Difference): string =>
  `${formatValue(variantMean, unit)} against ${formatValue(baselineMean, unit)}`;

function sureness({ interval, unit, exact }: Difference): string[] {
  if (!interval || exact) return [];
  if (interval.low === interval.high) return ['the same in every seed'];
  if (formatValue(interval.low, unit) === formatValue(interval.high, unit))
    return ['nearly the same in every seed'];
  return [`95% interval ${signedRange(formatInterval(interval, unit))}`];
}

const gapOf = ({ difference, unit }: Difference): string => signed(formatValue(difference, unit));

/** "-59 MiB or -12% (95% interval -63 to -55 MiB)". Where a percentage would not help, the means stand for it. */
function measured(finding: Placed): string {
  const { relative, interval, leftOut, alive } = finding;
  const share =
    interval && relative !== null && Math.abs(relative) < 1 ? ` or ${signed(formatPercent(relative))}` : '';
  const notes = [
    ...(share ? [] : [means(finding)]),
    ...sureness(finding),
    ...(leftOut ? ['only where it finished'] : []),
  ];
  const whole = `${gapOf(finding)}${share}${basisOf([finding])}${notes.length > 0 ? ` (${notes.join('; ')})` : ''}`;
  if (!alive.truncated) return whole;
  return `${whole}, ${holdsWhileAlive(finding, alive) ? 'and' : 'but'} ${formatDifference(alive)} while both were alive`;
}

function findingStatement(
  { variant, baseline, figures }: Rivalry,
  findings: Placed[],
  wording: Wording,
): Statement {
  const widest = largestBy(findings, size);
  const same = findings.filter(({ difference }) => difference * widest.difference > 0);
  const reversed = findings.filter(({ difference }) => difference * widest.difference < 0);
  const way = widest.difference > 0 ? wording.more : wording.less;
  const upTo = (side: Placed[]): string =>
    `${side.length > 1 ? 'up to ' : ''}${formatValue(size(largestBy(side, size)), widest.unit)}`;
  const extent = same.length > 1 ? `, most${atPoints(figures, [widest])}` : '';
  const turn =
    reversed.length > 0
      ? ` That reverses${atPoints(figures, reversed)}: ${reversed.length > 1 ? 'up to ' : ''}${gapOf(largestBy(reversed, size))}${basisOf(reversed)}.`
      : '';
  const ending = `${atPoints(figures, same)}${extent}: ${measured(widest)}.${turn}`;
  const where = same.length < figures.points.length ? atPoints(figures, same) : '';
  return {
    text: `${variant} ${wording.verb} ${way} than ${baseline}${ending}`,
    sequel: `It ${wording.verb} ${way}${ending}`,
    brief: `${variant} ${wording.verb} ${upTo(same)} ${way}${basisOf(same)}${where}.`,
    weight: holdsWhileAlive(widest, widest.alive) ? shareOfMean(widest) : 0,
  };
}

type Measure = [differences: Placed[], wording: Wording];

function undetectedStatement(rivalry: Rivalry, [differences, { noun }]: Measure): Statement {
  const both = ` between ${rivalry.variant} and ${rivalry.baseline}`;
  const scope = basisOf(differences) + scopeOf(rivalry);
  const open = differences.filter(({ outcome }) => outcome === 'undetected');
  const say = (claim: string, ending: string): Statement => noFinding(claim + both + ending, claim + ending);
  if (differences.some(({ provisional }) => provisional))
    return say(`No difference in ${noun} is clear yet`, `${scope}.`);
  if (open.length === 0) return say(`The difference in ${noun}`, ` is under 1%${scope}.`);
  const hull = {
    low: Math.min(...differences.map(({ interval, difference }) => interval?.low ?? difference)),
    high: Math.max(...differences.map(({ interval, difference }) => interval?.high ?? difference)),
  };
  if (open.length === differences.length && (hull.low > 0 || hull.high < 0))
    return say(`A difference in ${noun} was seen`, `${scope}, but it may be chance.`);
  const widest = largestBy(open, ({ interval }) => interval!.high - interval!.low);
  return say(
    `No difference ${differences.some(differs) ? 'of 1% or more ' : ''}in ${noun} is detectable`,
    `${scope}: a gap outside ${signedRange(formatInterval(hull, widest.unit))} is ruled out at 95%${toNarrow(widest)}.`,
  );
}

function sameStatement(rivalry: Rivalry, measures: Measure[]): Statement {
  const all = measures.flatMap(([differences]) => differences);
  const nouns = formatList(measures.map(([, { noun }]) => noun));
  const seeds = all.every(({ exact }) => exact)
    ? ''
    : ` in every seed${all.some(({ leftOut }) => leftOut) ? ' in which both finished' : ''}${all.some(({ provisional }) => provisional) ? ' so far' : ''}`;
  const ending = `had the same ${nouns}${basisOf(all)}${seeds}${scopeOf(rivalry)}.`;
  return noFinding(`${rivalry.variant} and ${rivalry.baseline} ${ending}`, `They ${ending}`);
}

/** Findings first; the measures that tie share a sentence. */
function statements(rivalry: Rivalry, measures: Measure[]): Statement[] {
  const found = measures.filter(([differences]) => differences.some(isFinding));
  const same = measures.filter(([differences]) => differences.every(isTie));
  const undetected = measures.filter((measure) => !found.includes(measure) && !same.includes(measure));
  return [
    ...found.map(([differences, wording]) =>
      findingStatement(rivalry, differences.filter(isFinding), wording),
    ),
    ...undetected.map((measure) => undetectedStatement(rivalry, measure)),
    ...(same.length > 0 ? [sameStatement(rivalry, same)] : []),
  ];
}

/** On eviction and pager traffic. */
export const reclaimStatements = (rivalry: Rivalry): Statement[] =>
  statements(rivalry, [
    [placed(rivalry, 'evictedPages'), EVICTION],
    [placed(rivalry, 'pagerBytes'), TRAFFIC],
  ]);

/** On the measured spans that differ most. */
export function spanStatements(rivalry: Rivalry): Statement[] {
  const spans = rivalry.contrasts.flatMap(({ point, spans }) =>
    spans.map((span) => ({ ...span, point, alive: span })),
  );
  const byLabel = [...groupBy(spans, ({ metric }) => metric)];
  return statements(
    rivalry,
    byLabel.map(([label, differences]) => [differences, spanWording(label)]),
  )
    .sort((a, b) => b.weight - a.weight)
    .slice(0, MOST_SPANS);
}

function notableAt({ metrics, wholeTrial }: Contrast): { phrase: string; finding: Difference }[] {
  return NOTABLE.flatMap(([metric, noun, less]) => {
    const finding = wholeTrial[metric];
    if (!holdsWhileAlive(finding, metrics[metric])) return [];
    if (!isFinding(finding) || shareOfMean(finding) < LEAST_NOTABLE_SHARE) return [];
    return [{ phrase: `${finding.difference > 0 ? 'more' : less} ${noun} (${means(finding)})`, finding }];
  }).slice(0, MOST_NOTABLE);
}

/** On the other metrics that clearly differ, at the point where they do so most. */
export function otherStatements({ variant, baseline, contrasts, figures }: Rivalry): Statement[] {
  const contrast = largestBy(contrasts, (each) =>
    notableAt(each).reduce((sum, { finding }) => sum + shareOfMean(finding), 0),
  );
  const notable = notableAt(contrast);
  if (notable.length === 0) return [];
  const where = (contrast.truncatedCount > 0 ? ' over whole trials' : '') + atPoints(figures, [contrast]);
  const list = formatList(notable.map(({ phrase }) => phrase));
  return [
    {
      text: `Against ${baseline}${where}, ${variant} has ${list}.`,
      sequel: `It has ${list}${where}.`,
      brief: `${variant} has ${notable[0].phrase}${where}.`,
      // These rank below an equal finding on eviction, pager traffic or a span.
      weight: shareOfMean(notable[0].finding) / 10,
    },
  ];
}
