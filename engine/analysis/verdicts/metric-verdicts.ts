/** Sentences on everything but OOM likelihood. */
import type { Point } from '../../experiment/experiment';
import { formatCount, formatInterval, formatList, formatPercent, formatValue, isTie } from '../format';
import { groupBy } from '../groups';
import type { ComparedMetric, Contrast, Difference } from '../types';
import { atPoints, gapInterval, largestBy, type Rivalry } from './phrases';

type Placed = Difference & { point: Point };

export interface Statement {
  text: string;
  /** The same, to follow a sentence that has named both variants. */
  sequel: string;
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
  less: `less time per "${label}"`,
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
const LEAST_SHARE = 0.01;
const LEAST_NOTABLE_SHARE = 0.05;

const size = ({ difference }: Difference): number => Math.abs(difference);

const shareOfMean = (finding: Difference): number =>
  size(finding) / Math.max(finding.baselineMean, finding.variantMean);

const noFinding = (text: string, sequel: string): Statement => ({ text, sequel, brief: text, weight: 0 });

const differs = ({ outcome, difference }: Difference): boolean =>
  outcome === 'higher' || outcome === 'lower' || (outcome === 'untested' && difference !== 0);

const isFinding = (difference: Difference): boolean =>
  differs(difference) && shareOfMean(difference) >= LEAST_SHARE;

const placed = ({ contrasts }: Rivalry, metric: ComparedMetric): Placed[] =>
  contrasts.map(({ point, metrics }) => ({ ...metrics[metric], point }));

const means = ({ variantMean, baselineMean, unit }: Difference): string =>
  `${formatValue(variantMean, unit)} against ${formatValue(baselineMean, unit)}`;

function sureness({ difference, interval, unit }: Difference): string[] {
  if (!interval) return [];
  if (interval.low === interval.high) return ['the same in every seed'];
  if (formatValue(interval.low, unit) === formatValue(interval.high, unit))
    return ['nearly the same in every seed'];
  return [`95% interval ${formatInterval(gapInterval(difference, interval), unit)}`];
}

/** "59 MiB or 12% (95% interval 55 to 63 MiB)". Where a percentage would not help, the means stand for it. */
function measured(finding: Difference): string {
  const { relative, interval, unit, truncated, leftOut } = finding;
  const share =
    interval && relative !== null && Math.abs(relative) < 1 ? ` or ${formatPercent(Math.abs(relative))}` : '';
  const notes = [
    ...(share ? [] : [means(finding)]),
    ...sureness(finding),
    ...(truncated ? ['while both were alive'] : []),
    ...(leftOut ? ['only where it finished'] : []),
  ];
  return `${formatValue(size(finding), unit)}${share} (${notes.join('; ')})`;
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
  const extent =
    same.length > 1 ? `up to ${measured(widest)}${atPoints(figures, [widest])}` : measured(widest);
  const turn =
    reversed.length > 0 ? ` That reverses${atPoints(figures, reversed)}, by ${upTo(reversed)}.` : '';
  const ending = `${atPoints(figures, same)}, by ${extent}.${turn}`;
  return {
    text: `${variant} ${wording.verb} ${way} than ${baseline}${ending}`,
    sequel: `It ${wording.verb} ${way}${ending}`,
    brief: `${variant} ${wording.verb} ${upTo(same)} ${way}${same.length < figures.points.length ? atPoints(figures, same) : ''}.`,
    weight: shareOfMean(widest),
  };
}

type Measure = [differences: Placed[], wording: Wording];

function undetectedStatement({ variant, baseline, contrasts }: Rivalry, measures: Measure[]): Statement {
  const nouns = measures.map(([, { noun }]) => noun).join(' or ');
  const open = measures.map(([differences]) => differences.filter(({ seedsNeeded }) => seedsNeeded));
  const widest = open.filter(({ length }) => length > 0).map((differences) => largestBy(differences, size));
  const seeds = Math.max(0, ...widest.map(({ seedsNeeded }) => seedsNeeded?.seeds ?? 0));
  const what = contrasts.length > 1 ? 'the widest gap' : 'it';
  const settle = seeds > 0 ? `; about ${formatCount(seeds, 'seed')} would settle ${what}` : '';
  const small = seeds === 0 || measures.some(([differences]) => differences.some(differs));
  const claim = `No difference ${small ? 'of 1% or more ' : ''}in ${nouns} is detectable`;
  return noFinding(`${claim} between ${variant} and ${baseline}${settle}.`, `${claim}${settle}.`);
}

function sameStatement({ variant, baseline }: Rivalry, measures: Measure[]): Statement {
  const truncated = measures.some(([differences]) => differences.some((each) => each.truncated));
  const leftOut = measures.some(([differences]) => differences.some((each) => each.leftOut));
  const nouns = formatList(measures.map(([, { noun }]) => noun));
  const ending = `had the same ${nouns} in every seed${leftOut ? ' in which both finished' : ''}${truncated ? ', while both were alive' : ''}.`;
  return noFinding(`${variant} and ${baseline} ${ending}`, `They ${ending}`);
}

/** Findings first; the measures without one share a sentence. */
function statements(rivalry: Rivalry, measures: Measure[]): Statement[] {
  const found = measures.filter(([differences]) => differences.some(isFinding));
  const same = measures.filter(([differences]) => differences.every(isTie));
  const undetected = measures.filter((measure) => !found.includes(measure) && !same.includes(measure));
  return [
    ...found.map(([differences, wording]) =>
      findingStatement(rivalry, differences.filter(isFinding), wording),
    ),
    ...(undetected.length > 0 ? [undetectedStatement(rivalry, undetected)] : []),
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
