/** Sentences on everything but OOM likelihood. */
import type { Point } from '../../experiment/experiment';
import { formatInterval, formatList, formatValue } from '../format';
import { groupBy } from '../groups';
import type { ComparedMetric, Contrast, Difference } from '../types';
import { atPoints, gapInterval, largestBy, toSettle, type Rivalry } from './phrases';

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

/** Worth a mention when they differ, most telling first; the rest mostly repeat one of these. */
const NOTABLE: [metric: ComparedMetric, noun: string, less: string][] = [
  ['failedCalls', 'failed calls', 'fewer'],
  ['oomKills', 'OOM kills', 'fewer'],
  ['copiedPages', 'memory copied', 'less'],
  ['oomRescues', 'rescues at the OOM level', 'fewer'],
  ['allocationStallMs', 'allocation stall', 'less'],
  ['hardFaults', 'hard faults', 'fewer'],
  ['softFaults', 'soft faults', 'fewer'],
  ['compressedPages', 'compression', 'less'],
  ['decompressedPages', 'decompression', 'less'],
  ['discardedPages', 'memory discarded', 'less'],
  ['unusedPrefetchedPages', 'unused prefetch', 'less'],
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
  const { interval, unit, truncated } = finding;
  const values = means(finding) + (truncated ? ' while both were alive' : '');
  if (!interval) return values;
  if (interval.low === interval.high) return `${values}; the same gap in every seed`;
  return `${values}; 95% interval of the gap ${formatInterval(gapInterval(finding.difference, interval), unit)}`;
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

  const figures = `${differences.length > 1 ? 'at its widest ' : ''}${means(widest)}${toSettle(widest)}`;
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

function notableAt({ metrics }: Contrast): { phrase: string; finding: Difference }[] {
  return NOTABLE.flatMap(([metric, noun, less]) => {
    const finding = metrics[metric];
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
  const where = atPoints(figures, [contrast]);
  return [
    {
      text: `Against ${baseline}${where}, ${variant} has ${formatList(notable.map(({ phrase }) => phrase))}.`,
      brief: `${variant} has ${notable[0].phrase}${where}.`,
      // These rank below an equal finding on eviction, pager traffic or a span.
      weight: shareOfMean(notable[0].finding) / 10,
    },
  ];
}
