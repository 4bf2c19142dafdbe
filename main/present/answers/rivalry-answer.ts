/** Who does better, and where. Each function gives its sentence in several lengths, the most telling first. */
import { formatCount, formatList, formatPercent } from '@engine/analysis/format';
import { largestBy } from '@engine/analysis/group-by';
import { isOom, mostTelling, type PointStanding, priceAt, type Rivalry } from '@engine/analysis/standing';
import type { Analysis, Difference } from '@engine/analysis/types';
import { regionPhrase } from '../places';
import { effectNoun, figureName, sizedEffect, sizeOf, spoken } from './effects';
import { goAlike, opening, placesOf, size, toldPoints } from './told';

const having = ({ points }: Rivalry, standing: PointStanding['standing']): PointStanding[] =>
  points.filter((each) => each.standing === standing);

/** The variant both loses and wins. */
function mixedSentences(analysis: Analysis, rivalry: Rivalry): string[] {
  const [variant, baseline] = [rivalry.variant, rivalry.baseline].map(spoken);
  const [losses, wins] = [having(rivalry, 'loses'), having(rivalry, 'wins')];
  const reason = (some: PointStanding[], isMore: boolean): string =>
    [...new Set(some.map(({ by }) => effectNoun(by!, isMore)))].join(' or ');
  // The wins may form no region of their own, and yet be the rest of one.
  const region = regionPhrase(
    analysis.points,
    [...losses, ...wins].map(({ contrast }) => contrast),
  );
  const isRest =
    region !== undefined &&
    regionPhrase(
      analysis.points,
      wins.map(({ contrast }) => contrast),
    ) === undefined;
  const winPhrases = [
    ...(isRest ? [`otherwise wins${region}`] : []),
    ...placesOf(analysis, wins).map((place) => `wins${place}`),
  ];
  const pairs = placesOf(analysis, losses).flatMap((lost) => winPhrases.map((won) => [lost, won]));
  const sized = (some: PointStanding[], isMore: boolean): string =>
    some.some(({ by }) => isOom(by))
      ? reason(some, isMore)
      : sizedEffect(largestBy(some, size).by!, isMore, some.length > 1);
  return [
    `${variant} loses to ${baseline}${pairs[0][0]} (${sized(losses, true)}), and ${pairs[0][1]} (${sized(wins, false)}).`,
    ...pairs.map(
      ([lost, won]) =>
        `${variant} loses to ${baseline}${lost} (${reason(losses, true)}), and ${won} (${reason(wins, false)}).`,
    ),
    ...pairs.map(([lost, won]) => `${variant} loses to ${baseline}${lost}, and ${won}.`),
    ...pairs.map(([lost, won]) => `${variant} loses${lost}, and ${won}.`),
    `Each does better somewhere: one at ${formatCount(losses.length, 'point')}, the other at ${wins.length}.`,
  ];
}

const isMixed = (rivalry: Rivalry): boolean =>
  having(rivalry, 'loses').length > 0 && having(rivalry, 'wins').length > 0;

/** Rivals whose gaps are this close are named together. */
const ALIKE_SHARE = 0.05;

/** Whether one sentence is true of both. */
function isAlike(leading: Rivalry, other: Rivalry): boolean {
  const widest = (rivalry: Rivalry): number => size(largestBy(toldPoints(rivalry), size));
  return (
    other.baseline === leading.baseline &&
    goAlike(leading, other) &&
    Math.abs(widest(other) / widest(leading) - 1) <= ALIKE_SHARE
  );
}

const shares = ({ baselineMean, variantMean }: Difference): string[] =>
  [Math.max(baselineMean, variantMean), Math.min(baselineMean, variantMean)].map(formatPercent);

/** To follow the loser's name: ", which runs out of memory in up to 100% of seeds, against 0%". */
function oomReasons(told: PointStanding[], losers: number): string[] {
  const oom = largestBy(told, size).by!;
  const runsOut = `, which ${losers > 1 ? 'run' : 'runs'} out of memory`;
  if (oom.exact || oom.count === 1) return [runsOut];
  const [worse, better] = shares(oom);
  const upTo = told.some((each) => size(each) < Math.abs(oom.difference)) ? 'up to ' : '';
  return [`${runsOut} in ${upTo}${worse} of seeds, against ${better}`, `${runsOut} more often`];
}

/** To follow the loser's name: " on pager traffic, by 59 MiB, but worse on “launch”". */
function otherReasons(told: PointStanding[], winners: number): string[] {
  const widest = largestBy(told, size);
  const by = widest.by!;
  const upTo = winners > 1 || told.some((each) => size(each) < size(widest)) ? 'up to ' : '';
  const price = priceAt(widest);
  const [gain, amount] = [` on ${figureName(by)}`, `, by ${upTo}${sizeOf(by)}`];
  if (!price) return [gain + amount, gain];
  const but = `, but worse on ${figureName(price)}`;
  // The price is that at the point of the widest gain, and so is given only where there is one point.
  return [...(upTo ? [] : [`${gain}${amount}${but}, by ${sizeOf(price)}`]), gain + amount + but, gain + but];
}

function oneSidedSentences(analysis: Analysis, leading: Rivalry, others: Rivalry[]): string[] {
  const told = toldPoints(leading);
  const { standing, by } = told[0];
  const rivals = [leading, ...others.filter((other) => isAlike(leading, other))].map(
    ({ variant }) => variant,
  );
  const sentencesFor = (names: string): string[] => {
    const wins = standing === 'wins';
    const [winner, loser] = wins ? [names, spoken(leading.baseline)] : [spoken(leading.baseline), names];
    const [winners, losers] = wins ? [rivals.length, 1] : [1, rivals.length];
    const claim = `${winner} ${winners > 1 ? 'do' : 'does'} better than ${loser}`;
    const reasons = isOom(by) ? oomReasons(told, losers) : otherReasons(told, winners);
    return placesOf(analysis, told).flatMap((place) =>
      reasons.map((reason) => `${opening(place)}${claim}${reason}.`),
    );
  };
  return [
    ...sentencesFor(formatList(analysis.variants.filter((name) => rivals.includes(name)).map(spoken))),
    ...(rivals.length > 1 ? sentencesFor(formatCount(rivals.length, 'variant')) : []),
    // Long names leave room for only one.
    ...placesOf(analysis, told).map(
      (place) =>
        `${spoken(standing === 'wins' ? leading.variant : leading.baseline)} does better${place}, with ${effectNoun(by!, false)}.`,
    ),
    `The variants differ, one with ${effectNoun(by!, false)}: the scorecard shows which.`,
  ];
}

function unclearSentences(analysis: Analysis, rivalry: Rivalry): string[] {
  const widest = mostTelling(rivalry.points);
  const oom = widest.by!;
  const [worse, better] = (
    oom.difference > 0 ? [rivalry.variant, rivalry.baseline] : [rivalry.baseline, rivalry.variant]
  ).map(spoken);
  const [more, less] = shares(oom);
  const doubt = oom.provisional
    ? 'it is too early to say'
    : `${formatCount(oom.count, 'seed')} cannot rule out chance`;
  return [
    ...placesOf(analysis, [widest]).flatMap((place) => [
      `${worse} runs out of memory in ${more} of seeds${place}, against ${less} for ${better}, but ${doubt}.`,
      `${worse} runs out of memory more often than ${better}${place}, but ${doubt}.`,
    ]),
    `${worse} runs out of memory more often than ${better}, but ${doubt}.`,
    `One variant runs out of memory more often, but ${doubt}.`,
  ];
}

/** For a rivalry that is not a tie throughout. It names those of `others` of which the same is true. */
export function rivalrySentences(analysis: Analysis, rivalry: Rivalry, others: Rivalry[] = []): string[] {
  if (mostTelling(rivalry.points).standing === 'unclear') return unclearSentences(analysis, rivalry);
  return isMixed(rivalry) ? mixedSentences(analysis, rivalry) : oneSidedSentences(analysis, rivalry, others);
}
