import { formatCount, formatLikelihood, formatPercent } from '../format';
import { HYPOTHETICAL } from '../hypothetical';
import type { Advice, AdviceSpec } from '../inquiry-types';
import type { Verdict } from '../types';
import { atPoint, eitherOf, verdicts } from './phrases';

type Figures = Omit<Advice, 'verdicts'>;

interface SearchedSeeds {
  scanned: number;
  /** Those that ran out, and that each change had to save. */
  saved: number;
}

function nothingToSave(
  { exact }: Figures,
  { variants, points }: AdviceSpec,
  { scanned }: SearchedSeeds,
): string {
  const who =
    variants.length > 1 ? 'no variant ran out of memory' : `${variants[0]} did not run out of memory`;
  const where = points.length > 1 ? ' at any sweep point' : atPoint(points[0]);
  return `Nothing needs help: ${who}${where}${exact ? '' : ` in ${formatCount(scanned, 'seed')}`}.`;
}

function headlineOf({ variant, point, remedies, unconfirmed, failed, exact }: Figures): string {
  const [best] = remedies;
  const patient = `${variant}${atPoint(point)}`;
  if (!best) {
    return unconfirmed.length > 0
      ? `No remedy for ${patient} was confirmed on fresh seeds.`
      : `Nothing that was tried saves ${patient}: none of ${formatCount(failed.length, 'kind of change', 'kinds of change')} did.`;
  }
  const gain = exact
    ? 'it no longer runs out of memory'
    : `its OOM likelihood falls from ${formatPercent(best.originalOom.probability)} to ${formatLikelihood(best.oom)} on ${formatCount(best.seeds.length, 'fresh seed')}`;
  return best.kind === 'hypothetical'
    ? `Only a change to the kernel was found to help ${patient}: with ${best.label} (${HYPOTHETICAL}), ${gain}.`
    : `For ${patient}, the best remedy is ${best.label}: ${gain}.`;
}

export function adviceVerdicts(figures: Figures, spec: AdviceSpec, seeds: SearchedSeeds): Verdict[] {
  const { original, done, remedies, unconfirmed, failed, exact } = figures;
  if (!original) return verdicts('headline', 'Looking for trials that run out of memory.');
  if (original.oom.count === 0) {
    return [
      ...verdicts('headline', nothingToSave(figures, spec, seeds)),
      ...verdicts(
        'caveat',
        !exact && `That leaves room for an OOM likelihood of up to ${formatPercent(original.oom.high)}.`,
      ),
    ];
  }
  if (!done)
    return verdicts(
      'headline',
      `Searching: ${formatCount(remedies.length, 'remedy', 'remedies')} confirmed so far.`,
    );
  const others = remedies.slice(1);
  const labels = (isHypothetical: boolean): string[] =>
    others.filter(({ kind }) => (kind === 'hypothetical') === isHypothetical).map(({ label }) => label);
  const sentence = (opening: string, some: string[], ending = ''): string | false =>
    some.length > 0 && `${opening} ${eitherOf(some)}${ending}.`;
  return [
    ...verdicts('headline', headlineOf(figures)),
    ...verdicts(
      'oom',
      sentence('It is also helped by', labels(false)),
      sentence('A kernel with', labels(true), ` would help too (${HYPOTHETICAL})`),
      sentence('The seeds of the search, but not clearly the fresh ones, were saved by', unconfirmed),
      sentence('It still ran out with', failed),
    ),
    ...verdicts(
      'caveat',
      `Changes were tried one at a time${exact ? '' : `, on ${formatCount(seeds.saved, 'seed')} that ran out`}. Each is the least found for this workload, and leaves no margin for a heavier one.`,
      remedies.length > 0 &&
        "Prices are means over whole trials. The original's stop at its OOM, so part of each rise is the cost of staying alive.",
    ),
  ];
}
