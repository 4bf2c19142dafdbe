import { formatCount, formatLikelihood, formatPercent } from '@engine/analysis/format';
import { HYPOTHETICAL } from '@engine/analysis/hypothetical';
import type { Advice, AdviceSpec } from '../shared/inquiry-types';
import type { Verdict } from '@engine/analysis/types';
import { atPoint, eitherOf, notTried, verdicts } from '../shared/phrases';

/** With fewer pairs, not even the saving of every seed is significant. */
const FEWEST_TELLING_SEEDS = 6;

type Figures = Omit<Advice, 'verdicts'>;

interface SearchedSeeds {
  scanned: number;
  /** How many seeds ran out of memory, all of which a change had to save. */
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

function headlineOf({ variant, point, remedies, unconfirmed, byKilling = [], exact }: Figures): string {
  const [best] = remedies;
  const patient = `${variant}${atPoint(point)}`;
  if (!best) {
    return unconfirmed.length > 0
      ? `No remedy for ${patient} was confirmed on fresh seeds.`
      : `Nothing that was tried saves ${patient}${byKilling.length > 0 ? ' without killing more processes' : ''}.`;
  }
  const gain = exact
    ? 'it no longer runs out of memory'
    : `its OOM likelihood falls from ${formatPercent(best.originalOom.probability)} to ${formatLikelihood(best.oom)} on ${formatCount(best.seeds.length, 'fresh seed')}`;
  const ending = best.drawback ? `, but ${best.drawback}` : '';
  return best.kind === 'hypothetical'
    ? `Only a change to the kernel was found to help ${patient}: with ${best.label} (${HYPOTHETICAL}), ${gain}${ending}.`
    : `For ${patient}, the best ${best.drawback ? 'trade' : 'remedy'} is ${best.label}: ${gain}${ending}.`;
}

export function adviceVerdicts(figures: Figures, spec: AdviceSpec, seeds: SearchedSeeds): Verdict[] {
  const { original, done, remedies, unconfirmed, failed, byKilling = [], exact } = figures;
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
    others
      .filter(({ kind, drawback }) => !drawback && (kind === 'hypothetical') === isHypothetical)
      .map(({ label }) => label);
  const sentence = (opening: string, some: string[], ending = ''): string | false =>
    some.length > 0 && `${opening} ${eitherOf(some)}${ending}.`;
  return [
    ...verdicts('headline', headlineOf(figures)),
    ...verdicts(
      'oom',
      sentence('It is also helped by', labels(false)),
      sentence('A kernel with', labels(true), ` would help too (${HYPOTHETICAL})`),
      ...others.map(
        ({ label, kind, drawback }) =>
          drawback &&
          `With ${label}${kind === 'hypothetical' ? ` (${HYPOTHETICAL})` : ''} it runs out less, but ${drawback}.`,
      ),
      sentence('The low-memory killer ended more processes, which is no cure, with', byKilling),
      sentence('The seeds of the search, but not clearly the fresh ones, were saved by', unconfirmed),
      sentence(
        exact || seeds.saved === 1 ? 'It still ran out with' : 'At least one seed still ran out with',
        failed,
      ),
    ),
    ...verdicts(
      'caveat',
      `Changes were tried one at a time${exact ? '' : `, on ${formatCount(seeds.saved, 'seed')} that ran out`}.`,
      remedies.length > 0 &&
        'Each remedy is the least found for this workload and duration, and leaves no margin for a heavier or longer one.',
      remedies.length > 0 &&
        'Prices are means over whole trials. An OOM can end a trial early, so part of a rise may be the cost of staying alive.',
      !exact &&
        spec.freshSeeds.length < FEWEST_TELLING_SEEDS &&
        `With ${formatCount(spec.freshSeeds.length, 'fresh seed')}, chance is not ruled out: use ${FEWEST_TELLING_SEEDS} or more.`,
      notTried(spec.refused),
    ),
  ];
}
