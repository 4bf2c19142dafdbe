/** Sentences on everything but OOM likelihood. */
import type { Point } from '../../experiment/experiment';
import { formatInterval, formatList, formatSeedsNeeded, formatValue } from '../format';
import { groupBy } from '../groups';
import type { ComparedMetric, Difference } from '../types';
import { atPoints, largestBy, type Rivalry } from './phrases';

type Placed = Difference & { point: Point };

export interface Statement {
  text: string;
  /** Without the evidence, for a headline. */
  brief: string;
  /** The size of the finding as a share of the larger mean; 0 when there is none. */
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
  less: `less per "${label}"`,
  noun: `"${label}" time`,
});

/** Worth a mention when they differ; the rest mostly repeat one of these. Most telling first. */
const NOTABLE: ComparedMetric[] = [
  'failedCalls',
  'oomKills',
  'copiedPages',
  'oomRescues',
  'allocationStallMs',
  'hardFaults',
  'softFaults',
  'compressedPages',
  'decompressedPages',
  'discardedPages',
  'unusedPrefetchedPages',
  'criticalMs',
];
const MOST_NOTABLE = 3;
const MOST_SPANS = 2;

/** A smaller change, however certain, is left to the tables. */
const LEAST_NOTABLE_SHARE = 0.05;

const size = ({ difference }: Difference): number => Math.abs(difference);

const shareOfMean = (finding: Difference): number =>
  size(finding) / Math.max(finding.baselineMean, finding.variantMean);

const noFinding = (text: string): Statement => ({ text, brief: text, weight: 0 });

const isFinding = ({ outcome, difference }: Difference): boolean =>
  outcome === 'higher' || outcome === 'lower' || (outcome === 'untested' && difference !== 0);

const placed = ({ contrasts }: Rivalry, metric: ComparedMetric): Placed[] =>
  contrasts.map(({ point, metrics }) => ({ ...metrics[metric], point }));

const means = ({ variantMean, baselineMean, unit }: Difference): string =>
  `${formatValue(variantMean, unit)} against ${formatValue(baselineMean, unit)}`;

/** The means, and how sure the size of their difference is. */
function support(finding: Difference): string {
  const { interval, difference, unit } = finding;
  if (!interval) return means(finding);
  if (interval.low === interval.high) return `${means(finding)}; the same gap in every seed`;
  const range = difference < 0 ? { low: -interval.high, high: -interval.low } : interval;
  return `${means(finding)}; 95% interval of the gap ${formatInterval(range, unit)}`;
}

function findingStatement(
  { variant, baseline, figures }: Rivalry,
  findings: Placed[],
  wording: Wording,
): Statement {
  const widest = largestBy(findings, size);
  const same = findings.filter(({ difference }) => difference * widest.difference > 0);
  const reversed = findings.filter(({ difference }) => difference * widest.difference < 0);
  const way = ({ difference }: Difference): string => (difference > 0 ? wording.more : wording.less);
  const amount = (finding: Difference): string => formatValue(size(finding), finding.unit);
  const claim =
    same.length === 1
      ? `${amount(widest)} ${way(widest)} than ${baseline}${atPoints(figures, same)}`
      : `${way(widest)} than ${baseline}${atPoints(figures, same)}, by up to ${amount(widest)}${atPoints(figures, [widest])}`;
  const sentence = `${variant} ${wording.verb} ${claim} (${support(widest)}).`;
  const upTo = (side: Placed[]): string =>
    `${side.length > 1 ? 'up to ' : ''}${amount(largestBy(side, size))}`;
  const turns = reversed.length > 0;
  const where = turns || same.length === 1 ? atPoints(figures, same) : '';
  return {
    text: turns ? `${sentence} That reverses${atPoints(figures, reversed)}, by ${upTo(reversed)}.` : sentence,
    brief: `${variant} ${wording.verb} ${upTo(same)} ${way(widest)}${where}.`,
    weight: shareOfMean(widest),
  };
}

function noFindingSentence({ variant, baseline }: Rivalry, differences: Placed[], { noun }: Wording): string {
  const widest = largestBy(differences, size);
  const settle = widest.seedsNeeded ? `; ${formatSeedsNeeded(widest.seedsNeeded, widest.unit)}` : '';
  const figures = `${differences.length > 1 ? 'at most ' : ''}${means(widest)}${settle}`;
  return `No difference in ${noun} is detectable between ${variant} and ${baseline} (${figures}).`;
}

function statements(rivalry: Rivalry, measures: [Placed[], Wording][]): Statement[] {
  const isSame = ([differences]: [Placed[], Wording]): boolean =>
    differences.every(({ outcome, difference }) => outcome !== 'undetected' && difference === 0);
  const said = measures
    .filter((measure) => !isSame(measure))
    .map(([differences, wording]) => {
      const findings = differences.filter(isFinding);
      return findings.length > 0
        ? findingStatement(rivalry, findings, wording)
        : noFinding(noFindingSentence(rivalry, differences, wording));
    });
  const same = measures.filter(isSame).map(([, { noun }]) => noun);
  if (same.length === 0) return said;
  const text = `${rivalry.variant} and ${rivalry.baseline} had the same ${formatList(same)} in every seed.`;
  return [...said, noFinding(text)];
}

/** On eviction and pager traffic. */
export const reclaimStatements = (rivalry: Rivalry): Statement[] =>
  statements(rivalry, [
    [placed(rivalry, 'evictedPages'), EVICTION],
    [placed(rivalry, 'pagerBytes'), TRAFFIC],
  ]);

/** On the measured spans that differ most. */
export function spanStatements(rivalry: Rivalry): Statement[] {
  const spans = rivalry.contrasts.flatMap(({ point, spans }) => spans.map((span) => ({ ...span, point })));
  const byLabel = [...groupBy(spans, ({ metric }) => metric)];
  return statements(
    rivalry,
    byLabel.map(([label, differences]) => [differences, spanWording(label)]),
  )
    .sort((a, b) => b.weight - a.weight)
    .slice(0, MOST_SPANS);
}

const inSentence = (label: string): string =>
  label.replace(/^[A-Z](?![A-Z])/, (letter) => letter.toLowerCase());

/** On the other metrics in which the variant is clearly worse or better. */
export function otherStatements(rivalry: Rivalry): Statement[] {
  const clause = (word: string, sign: number): Statement[] => {
    const findings = NOTABLE.flatMap((metric) => {
      const found = placed(rivalry, metric).filter(
        (one) => isFinding(one) && one.difference * sign > 0 && shareOfMean(one) >= LEAST_NOTABLE_SHARE,
      );
      return found.length > 0 ? [largestBy(found, size)] : [];
    }).slice(0, MOST_NOTABLE);
    if (findings.length === 0) return [];
    const items = findings.map(
      (one) => `${inSentence(one.label)} (${means(one)}${atPoints(rivalry.figures, [one])})`,
    );
    const text = `${rivalry.variant} does ${word} than ${rivalry.baseline} on ${formatList(items)}.`;
    const brief = `${rivalry.variant} does ${word} on ${items[0]}.`;
    // These rank below an equal finding on eviction, pager traffic or a span.
    return [{ text, brief, weight: shareOfMean(findings[0]) / 10 }];
  };
  return [...clause('worse', 1), ...clause('better', -1)];
}
