/** Sentences on OOM where no test applies: there is no chance, or only one seed. */
import type { Contrast } from '../types';
import { atPoints, capitalise, type Rivalry } from './phrases';

export const bothAt =
  (share: number) =>
  ({ metrics: { oom } }: Contrast): boolean =>
    oom.baselineMean === share && oom.variantMean === share;

export const tooEarly = (variant: string, baseline: string): string =>
  `It is too early to say whether ${variant} and ${baseline} differ in OOM likelihood.`;

/** Without chance, a trial's fate is the result. */
export function exactly(rivalry: Rivalry): string[] {
  const { variant, baseline, contrasts, figures } = rivalry;
  const findings = loneDeaths(rivalry, 'runs out of memory', 'does not');
  const [never, always] = [contrasts.filter(bothAt(0)), contrasts.filter(bothAt(1))];
  const [neither, both] =
    findings.length > 0
      ? ['neither', 'both']
      : [`neither ${variant} nor ${baseline}`, `both ${variant} and ${baseline}`];
  const ties = [
    ...(never.length > 0
      ? [`${neither} runs out of memory${atPoints(figures, never).replace('every sweep', 'any sweep')}`]
      : []),
    ...(always.length > 0
      ? [`${never.length > 0 ? 'both' : both} run out of memory${atPoints(figures, always)}`]
      : []),
  ];
  return [findings.join('; '), capitalise(ties.join('; '))].filter(Boolean).map((text) => `${text}.`);
}

/** Where, in a single trial of each, only one of them ran out. */
function loneDeaths(
  { variant, baseline, contrasts, figures }: Rivalry,
  dies: string,
  lives: string,
): string[] {
  const only = (name: string, other: string, sign: number): string[] => {
    const places = contrasts.filter(({ metrics }) => metrics.oom.difference === sign);
    return places.length > 0 ? [`${name} ${dies} and ${other} ${lives}${atPoints(figures, places)}`] : [];
  };
  return [...only(variant, baseline, 1), ...only(baseline, variant, -1)];
}

export function singleSeed(rivalry: Rivalry): string[] {
  const { variant, baseline, contrasts, figures } = rivalry;
  if (contrasts[0].metrics.oom.provisional) return [tooEarly(variant, baseline)];
  const findings = loneDeaths(rivalry, 'ran out of memory', 'did not');
  if (findings.length > 0) return [`In the one seed, ${findings.join('; ')}.`];
  const always = contrasts.filter(({ metrics }) => metrics.oom.variantMean > 0);
  return always.length > 0
    ? [`In the one seed, both ${variant} and ${baseline} ran out of memory${atPoints(figures, always)}.`]
    : [`In the one seed, neither ${variant} nor ${baseline} ran out of memory.`];
}
