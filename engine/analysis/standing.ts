/** Where each variant loses to its baseline, ties with it and wins, and by which figure. */
import type { ComparedMetric, Analysis, CellAnalysis, Contrast, Difference } from './types';
import { groupBy, largestBy } from './group-by';
import { isTie, shareOfMean } from './format';

/** `unclear`: one side ran out of memory more often, but that may be chance. */
export type Standing = 'loses' | 'ties' | 'wins' | 'unclear';

export interface PointStanding {
  contrast: Contrast;
  standing: Standing;
  /** The difference that decides it; null for a tie. */
  by: Difference | null;
}

/** One variant against its baseline, at every point that has trials of both. */
export interface Rivalry {
  variant: string;
  baseline: string;
  points: PointStanding[];
}

/** A smaller change, however certain, decides nothing. */
const LEAST_SHARE = 0.01;
const LEAST_MINOR_SHARE = 0.05;

const MAJOR_WEIGHT = 1;
const MINOR_WEIGHT = 0.1;

/** What can decide where OOM does not, and how much a change of the same share counts. */
const WEIGHTS: [metric: ComparedMetric, weight: number][] = [
  ['oomKills', 10],
  ['stallKills', 10],
  ['failedCalls', 10],
  ['pagerBytes', MAJOR_WEIGHT],
  ['evictedPages', 0.5],
  ['copiedPages', MINOR_WEIGHT],
  ['oomRescues', MINOR_WEIGHT],
  ['allocationStallMs', MINOR_WEIGHT],
  ['hardFaults', MINOR_WEIGHT],
  ['softFaults', MINOR_WEIGHT],
  ['compressedPages', MINOR_WEIGHT],
  ['decompressedPages', MINOR_WEIGHT],
  ['discardedPages', MINOR_WEIGHT],
  ['unusedPrefetchedPages', MINOR_WEIGHT],
];

/** A lone seed's difference counts as what that seed did, unless more seeds are on their way. */
const differs = ({ outcome, difference, provisional }: Difference): boolean =>
  outcome === 'higher' || outcome === 'lower' || (outcome === 'untested' && difference !== 0 && !provisional);

const isFinding = (difference: Difference): boolean =>
  differs(difference) && shareOfMean(difference) >= LEAST_SHARE;

/** Whether a finding over whole trials is more than the effect of some trials having ended sooner. */
const holdsWhileAlive = (whole: Difference, alive: Difference): boolean =>
  !alive.truncated || (isFinding(alive) && whole.difference * alive.difference > 0);

export interface Finding {
  difference: Difference;
  weight: number;
  /** False for a figure that is no cost in itself, such as eviction, or that mostly repeats another. */
  major: boolean;
}

/** The real differences of a contrast besides OOM, the weightiest first. Less of each is better. */
export function findingsAt({ metrics, wholeTrial, spans }: Contrast): Finding[] {
  const counters = WEIGHTS.flatMap(([metric, weight]) => {
    const difference = wholeTrial[metric];
    const counts = difference && holdsWhileAlive(difference, metrics[metric]);
    return counts ? { difference, weight } : [];
  });
  return [...counters, ...spans.map((difference) => ({ difference, weight: MAJOR_WEIGHT }))]
    .map(({ difference, weight }) => ({
      difference,
      weight: weight * shareOfMean(difference),
      major: weight >= MAJOR_WEIGHT,
    }))
    .filter(
      ({ difference, major }) =>
        isFinding(difference) && (major || shareOfMean(difference) >= LEAST_MINOR_SHARE),
    )
    .sort((a, b) => b.weight - a.weight);
}

/** Whether its OOM likelihood is surely above a few percent. */
export const runsOutOften = ({ oom }: CellAnalysis): boolean => oom.low > 0.05;

export const isOom = (difference: Difference | null): boolean => difference?.unit === 'boolean';

const bothAlwaysRunOut = ({ metrics: { oom } }: Contrast): boolean =>
  oom.baselineMean === 1 && oom.variantMean === 1;

/** The findings that may decide a point: none where OOM does, or where no trial lives. */
const decidersAt = (contrast: Contrast): Finding[] =>
  differs(contrast.metrics.oom) || bothAlwaysRunOut(contrast) ? [] : findingsAt(contrast);

function standingAt(contrast: Contrast, yardstick: string | undefined): PointStanding {
  const { oom } = contrast.metrics;
  const decided = (by: Difference): PointStanding => ({
    contrast,
    by,
    standing: by.difference > 0 ? 'loses' : 'wins',
  });
  if (differs(oom)) return decided(oom);
  const other = decidersAt(contrast).find(({ difference }) => difference.metric === yardstick)?.difference;
  // No variant wins by a lesser figure while it may be running out of memory more often.
  if (other && other.difference * oom.difference >= 0) return decided(other);
  return oom.difference === 0
    ? { contrast, standing: 'ties', by: null }
    : { contrast, standing: 'unclear', by: oom };
}

/** OOM decides a point, and otherwise one other figure does, the same throughout: that which differs most. */
function rivalryOf(contrasts: Contrast[]): Rivalry {
  const [{ variant, baseline }] = contrasts;
  const hasOomGap = contrasts.some(({ metrics }) => differs(metrics.oom));
  // Beside an OOM, a minor figure is no win.
  const findings = contrasts.flatMap(decidersAt).filter(({ major }) => major || !hasOomGap);
  const yardstick =
    findings.length > 0 ? largestBy(findings, ({ weight }) => weight).difference.metric : undefined;
  return { variant, baseline, points: contrasts.map((contrast) => standingAt(contrast, yardstick)) };
}

/** The major figure, if any, on which the winner of a point does notably worse. */
export function priceAt({ contrast, by }: PointStanding): Difference | undefined {
  if (!by || isOom(by)) return undefined;
  const isPrice = ({ difference, major }: Finding): boolean =>
    major && difference.difference * by.difference < 0 && shareOfMean(difference) >= LEAST_MINOR_SHARE;
  return findingsAt(contrast).find(isPrice)?.difference;
}

export const isDecided = ({ standing }: PointStanding): boolean =>
  standing === 'wins' || standing === 'loses';

/** An unproven gap in OOM likelihood this wide still outweighs any other figure. */
const STRIKING_GAP = 0.5;

/** Each kind of news has a band of its own, wide enough to order its points within it. */
const INTEREST = { identical: 0, tie: 1, unclear: 2, finding: 100, strikingGap: 200, oomGap: 300 };
const GAIN_BONUS = 50;

/** How much a point has to tell. With `gainsLead`, a variant that beats the baseline outranks one that loses to it. */
function interestOf({ contrast, standing, by }: PointStanding, gainsLead = false): number {
  if (!by)
    return [...Object.values(contrast.metrics), ...contrast.spans].every(isTie)
      ? INTEREST.identical
      : INTEREST.tie;
  const size = Math.abs(by.difference);
  if (standing === 'unclear') return size + (size >= STRIKING_GAP ? INTEREST.strikingGap : INTEREST.unclear);
  const bonus = gainsLead && standing === 'wins' ? GAIN_BONUS : 0;
  if (isOom(by)) return size + INTEREST.oomGap + bonus;
  const { weight, major } = findingsAt(contrast).find(({ difference }) => difference === by)!;
  return weight + INTEREST.finding + (major ? bonus : 0);
}

export const mostTelling = (points: PointStanding[]): PointStanding => largestBy(points, interestOf);

/** The most telling first. Among equals the experiment's order stays. */
export function rivalriesOf({ contrasts }: Pick<Analysis, 'contrasts'>): Rivalry[] {
  const byPair = groupBy(contrasts, ({ variant, baseline }) => JSON.stringify([variant, baseline]));
  // Among the rivals of one baseline the question is which is best. Between runs, it is what changed most.
  const gainsLead = contrasts.every(({ baseline }) => baseline === contrasts[0].baseline);
  return [...byPair.values()]
    .map(rivalryOf)
    .map((rivalry) => ({ rivalry, interest: interestOf(mostTelling(rivalry.points), gainsLead) }))
    .sort((a, b) => b.interest - a.interest)
    .map(({ rivalry }) => rivalry);
}
