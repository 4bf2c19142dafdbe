/** The two readings of a counter: over whole trials, and while both sides of a pair were alive. */
import { COUNTERS } from '../experiment/metrics';
import type { Basis, Contrast } from './types';

export const BASIS_LABELS: Record<Basis, string> = {
  whole: 'Whole trials',
  alive: 'While both were alive',
};

/** Whether the basis matters to any of these. */
export const basesDiffer = (contrasts: Contrast[]): boolean =>
  contrasts.some(({ truncatedCount }) => truncatedCount > 0);

/** Every metric of a contrast on one basis. Only counters depend on it. */
export function differencesOn({ metrics, wholeTrial }: Contrast, basis: Basis): Contrast['metrics'] {
  if (basis !== 'alive') return wholeTrial;
  const counters = Object.entries(metrics).filter(([name]) => name in COUNTERS);
  return { ...wholeTrial, ...Object.fromEntries(counters) };
}
