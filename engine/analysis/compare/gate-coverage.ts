/** A gate passes only what it has compared, so it refuses runs whose comparison would leave something out. */
import { InputError } from '../../input/input-error';
import { durationMsOf } from '../common-lifetime';
import { formatCount, formatList, formatNumber, formatPoint } from '../format';
import { gridOf } from '../groups';
import type { BaselineChoice, RunData } from '../types';
import { alignPoints } from './align-points';
import { baselineFirst } from './compare-runs';

const MOST_NAMED = 8;

const listed = (names: string[]): string =>
  formatList(
    names.length > MOST_NAMED ? [...names.slice(0, MOST_NAMED), `${names.length - MOST_NAMED} more`] : names,
  );

/** Two lone variants are each other's match, whatever their names. */
function unmatchedVariants(run: RunData, rival: RunData): string[] {
  const [own, others] = [run, rival].map(({ experiment }) => experiment.variants);
  if (own.length === 1 && others.length === 1) return [];
  return own.filter((name) => !others.includes(name)).map((name) => `the variant ${name}`);
}

function gapsBetween(baseline: RunData, other: RunData, byName: boolean): string[] {
  const grids = [gridOf(baseline), gridOf(other)];
  const aligned = alignPoints(grids[0], grids[1]);
  const matched = new Set(aligned.flatMap((pair) => [pair.baseline, pair.other]));
  const gaps = [baseline, other].flatMap((run, side) => {
    const unmatched = [
      ...grids[side].rows.filter((row) => !matched.has(row)).map(({ point }) => formatPoint(point)),
      ...(byName ? unmatchedVariants(run, side === 0 ? other : baseline) : []),
    ].filter(Boolean);
    return unmatched.length > 0 ? [`run ${run.id} has no match for its ${listed(unmatched)}`] : [];
  });
  const endsSooner = aligned.some(
    (pair) => durationMsOf(pair.other.groups[0]) < durationMsOf(pair.baseline.groups[0]),
  );
  return endsSooner ? [...gaps, `run ${other.id} simulates less time than the baseline`] : gaps;
}

/** A search asks for unequal seeds, so only runs of a whole grid belong here. */
export function requireEveryTrial({ id, experiment, trials }: RunData): void {
  const planned = experiment.cells.length * experiment.seeds.length;
  if (trials.length >= planned) return;
  throw new InputError({
    message: `Run ${id} is not complete: it has ${formatNumber(trials.length)} of the experiment's ${formatCount(planned, 'trial')}, and the rest could hide a change for the worse.`,
    suggestion: 'If it is a shard, import the exports of all the shards, which merges them.',
  });
}

export function requireMatches(given: RunData[], choice: BaselineChoice = {}): void {
  const [baseline, ...others] = baselineFirst(given, choice);
  const gaps = others.flatMap((other) => gapsBetween(baseline, other, choice.variant === undefined));
  if (gaps.length === 0) return;
  throw new InputError({
    message: `The gate cannot judge what it has not compared: ${gaps.join('; ')}.`,
    suggestion: 'Run both with the same sweep, variants and duration.',
  });
}
