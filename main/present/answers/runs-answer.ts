/** The answer of a comparison in which several variants change alike from one run to another. */
import { formatList } from '@engine/analysis/format';
import { largestBy } from '@engine/analysis/group-by';
import { isDecided, isOom, mostTelling, type Rivalry } from '@engine/analysis/standing';
import type { Comparison, Subject } from '@engine/analysis/types';
import { effectNoun, spoken } from './effects';
import { goAlike, opening, placesOf, toldPoints } from './told';

/** None unless at least two variants do. */
export function runsSentences(comparison: Comparison, rivalries: Rivalry[]): string[] {
  const subjectOf = (label: string): Subject => comparison.subjects.find((each) => each.label === label)!;
  const runOf = (label: string): string => subjectOf(label).runId;
  const byOom = ({ points }: Rivalry): boolean => isOom(mostTelling(points).by);
  const namesakes = rivalries.filter(
    (each) =>
      subjectOf(each.variant).variant === subjectOf(each.baseline).variant &&
      isDecided(mostTelling(each.points)) &&
      byOom(each) === byOom(rivalries[0]) &&
      // One that both loses and wins needs a sentence of its own.
      new Set(each.points.filter(isDecided).map(({ standing }) => standing)).size === 1,
  );
  if (namesakes[0] !== rivalries[0]) return [];
  const groups = namesakes.map((one) =>
    namesakes.filter((other) => runOf(other.variant) === runOf(one.variant) && goAlike(one, other)),
  );
  const group = byOom(rivalries[0]) ? largestBy(groups, ({ length }) => length) : groups[0];
  if (group.length < 2) return [];

  const [{ variant, baseline }] = group;
  const told = toldPoints(group[0]);
  const [before, after] = [baseline, variant].map(
    (label) => comparison.runs.find(({ id }) => id === runOf(label))!.label,
  );
  const all = comparison.subjects.filter(({ runId }) => runId === runOf(variant));
  const names = all
    .filter(({ label }) => group.some((each) => each.variant === label))
    .map((each) => spoken(each.variant));
  const isWorse = told[0].standing === 'loses';
  const change = `${isWorse ? 'worse' : 'better'} in the run “${after}”`;
  const reason = `, with ${effectNoun(told[0].by!, isWorse)}.`;
  return placesOf(comparison, told).flatMap((place) => {
    const who =
      names.length === all.length ? `${place ? 'every' : 'Every'} variant does` : `${formatList(names)} do`;
    return [` than in “${before}”`, ''].map((than) => `${opening(place)}${who} ${change}${than}${reason}`);
  });
}
