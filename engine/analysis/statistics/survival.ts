import type { Interval, SurvivalStep } from '../types';
import { Z_95 } from './estimate';
import { wilson } from './proportions';

/** A lifetime that ended in failure, or whose observation stopped first. */
export interface Lifetime {
  timeMs: number;
  failed: boolean;
}

/** Greenwood's variance on the log-log scale, which keeps the interval between 0 and 1. */
function logLogInterval(survival: number, greenwood: number): Interval {
  const factor = Math.exp((Z_95 * Math.sqrt(greenwood)) / -Math.log(survival));
  return { low: survival ** factor, high: survival ** (1 / factor) };
}

/** The Kaplan-Meier curve from time zero to the end of the longest lifetime. */
export function kaplanMeier(lifetimes: Lifetime[]): SurvivalStep[] {
  const ordered = lifetimes.toSorted((a, b) => a.timeMs - b.timeMs);
  const total = ordered.length;
  let survival = 1;
  let greenwood = 0;
  const step = (timeMs: number, atRisk: number): SurvivalStep => {
    // Greenwood's interval has no width at none or all, where Wilson's still does.
    const { low, high } =
      survival === 0 || survival === 1
        ? wilson(survival * total, total)
        : logLogInterval(survival, greenwood);
    return { timeMs, survival, low, high, atRisk };
  };

  const steps = [step(0, total)];
  for (let index = 0; index < total;) {
    const { timeMs } = ordered[index];
    const atRisk = total - index;
    let failures = 0;
    while (ordered[index]?.timeMs === timeMs) failures += Number(ordered[index++].failed);
    survival *= 1 - failures / atRisk;
    greenwood += failures / (atRisk * (atRisk - failures));
    if (failures > 0 || index === total) steps.push(step(timeMs, atRisk));
  }
  return steps;
}
