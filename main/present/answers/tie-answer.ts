/** The answer where no variant does better than its baseline. */
import { formatList, formatPercent, isTie, pointKey } from '@engine/analysis/format';
import { groupBy } from '@engine/analysis/group-by';
import type { Analysis, CellAnalysis, Comparison } from '@engine/analysis/types';
import { placePhrases } from '../places';

function whoRunsOut(analysis: Analysis | Comparison, fatal: CellAnalysis[]): string {
  const { variants } = analysis;
  const labels = variants.filter((name) => fatal.some(({ variant }) => variant === name));
  if (labels.length === variants.length) return variants.length === 2 ? 'both run' : 'all run';
  const subjects = 'subjects' in analysis ? analysis.subjects : [];
  const names = labels.map((label) => {
    const variant = subjects.find((subject) => subject.label === label)?.variant;
    const inEveryRun = subjects.every((other) => other.variant !== variant || labels.includes(other.label));
    return variant !== undefined && inEveryRun ? variant : label;
  });
  const distinct = [...new Set(names)];
  return `${formatList(distinct)} ${distinct.length > 1 ? 'run' : 'runs'}`;
}

/** " in up to 25% of seeds"; nothing where there is no chance, or one seed. */
export function howOften(fatal: CellAnalysis[]): string {
  if (fatal.every(({ oom, trials }) => oom.exact || trials === 1)) return '';
  const shares = fatal.map(({ oom }) => oom.probability);
  const most = Math.max(...shares);
  if (Math.min(...shares) === 1) return ' in every seed';
  return ` in ${Math.min(...shares) < most ? 'up to ' : ''}${formatPercent(most)} of seeds`;
}

/** Who runs out of memory, and where, in several lengths. */
export function fates(analysis: Analysis): string[] {
  const fatal = analysis.cells.filter(({ oom }) => oom.count > 0);
  if (fatal.length === 0)
    return [`${analysis.variants.length === 2 ? 'neither' : 'none'} runs out of memory`];
  const claim = `${whoRunsOut(analysis, fatal)} out of memory`;
  const countOf = (cells: CellAnalysis[]): number => new Set(cells.map(({ variant }) => variant)).size;
  const shared = [...groupBy(fatal, ({ point }) => pointKey(point)).values()].filter(
    (cells) => countOf(cells) === countOf(fatal),
  );
  const places = shared.length > 0 ? placePhrases(analysis.points, shared.flat()) : [' somewhere'];
  const often = howOften(shared.length > 0 ? shared.flat() : fatal);
  return [
    ...places.flatMap((place) => [claim + often + place, claim + place]),
    'some trials run out of memory',
  ];
}

export function tieSentences(analysis: Analysis | Comparison): string[] {
  const { variants, contrasts } = analysis;
  const isIdentical = contrasts.every(({ metrics, spans }) =>
    [...Object.values(metrics), ...spans].every(isTie),
  );
  const everyone =
    'runs' in analysis && analysis.runs.length > 1
      ? ['the runs']
      : [...(variants.length <= 3 ? [formatList(variants)] : []), 'the variants'];
  const opening = (who: string): string => {
    if (contrasts.some(({ metrics }) => metrics.oom.provisional))
      return `It is too early to choose between ${who}`;
    return isIdentical
      ? `${who.replace(/^the (?=runs$|variants$)/, 'The ')} give the same figures`
      : `There is no clear winner between ${who}`;
  };
  return everyone.flatMap((who) => fates(analysis).map((fate) => `${opening(who)}: ${fate}.`));
}
