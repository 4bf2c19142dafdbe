import { formatCount, type ExperimentCard } from '@main/lab/contract';

/** "2 variants × 3 points × 32 seeds". */
export function trialFactors({ variants, axes, seedCount }: NonNullable<ExperimentCard['outline']>): string {
  const points = axes.reduce((count, { values }) => count * values.length, 1);
  return [
    formatCount(variants.length, 'variant'),
    ...(axes.length > 0 ? [formatCount(points, 'point')] : []),
    formatCount(seedCount, 'seed'),
  ].join(' × ');
}
