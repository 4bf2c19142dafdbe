/** Reads the edge off one variant's OOM likelihood at the values tried. */
import type { Crossing, SearchProbe, VariantThreshold } from './types';
import { ALPHA } from '@engine/analysis/statistics/estimate';
import { fisher } from '@engine/analysis/statistics/proportions';

/** Two neighbouring values tried, with a change of interest between them. */
export type Bracket = [SearchProbe, SearchProbe];

export interface Response {
  outcome: Exclude<VariantThreshold['outcome'], 'searching'>;
  crossing: Crossing | null;
  /** Around the edge, then around each end of its interval. */
  brackets: Bracket[];
}

/** The never-rising curve nearest to the likelihoods, by pooling adjacent violators. */
function fallingFit(probes: SearchProbe[]): number[] {
  const blocks: { count: number; trials: number; size: number }[] = [];
  for (const { oom, trials } of probes) {
    const block = { count: oom.count, trials, size: 1 };
    for (
      let last = blocks.at(-1);
      last && last.count / last.trials < block.count / block.trials;
      last = blocks.at(-1)
    ) {
      block.count += last.count;
      block.trials += last.trials;
      block.size += last.size;
      blocks.pop();
    }
    blocks.push(block);
  }
  return blocks.flatMap(({ count, trials, size }) => Array<number>(size).fill(count / trials));
}

/** Whether the likelihood clearly rises across the target somewhere, allowing for every pair looked at. */
function risesAcross(probes: SearchProbe[], target: number): boolean {
  const level = ALPHA / ((probes.length * (probes.length - 1)) / 2);
  const counts = ({ oom, trials }: SearchProbe): { count: number; trials: number } => ({
    count: oom.count,
    trials,
  });
  return probes.some(
    (safe, index) =>
      safe.oom.probability <= target &&
      probes.slice(index + 1).some((later) => {
        if (later.oom.probability <= target) return false;
        if (later.oom.count === later.trials && safe.oom.count === 0) return true;
        // The exact test is costly, and all but never passes where the intervals overlap.
        if (later.oom.low <= safe.oom.high) return false;
        return (fisher(counts(safe), counts(later)).p ?? 1) < level;
      }),
  );
}

/** `probes` ascend by value. */
export function readResponse(probes: SearchProbe[], target: number): Response {
  const reversed = probes.toReversed();
  const [rises, falls] = [probes, reversed].map((order) => risesAcross(order, target));
  if (rises && falls) return { outcome: 'not-monotonic', crossing: null, brackets: [] };

  const drop = (fit: number[]): number => fit[0] - fit[fit.length - 1];
  const saferAbove = falls || (!rises && drop(fallingFit(probes)) >= drop(fallingFit(reversed)));
  const toSafety = saferAbove ? probes : reversed;
  const edge = fallingFit(toSafety).findIndex((likelihood) => likelihood <= target);
  if (edge <= 0) {
    // A lone value that is surely on the other side still makes a bump.
    const bump = probes.some(({ oom }) => (edge === 0 ? oom.low > target : oom.high < target));
    const outcome = bump ? 'not-monotonic' : edge === 0 ? 'always-below' : 'always-above';
    return { outcome, crossing: null, brackets: [] };
  }

  // The interval holds every value near the edge at which the target cannot be ruled out.
  const unsafe = toSafety.findLastIndex(({ oom }, index) => index < edge && oom.low > target);
  const safe = toSafety.findIndex(({ oom }, index) => index >= edge && oom.high < target);
  const ends = [toSafety[Math.max(0, unsafe)].value, toSafety.at(safe)!.value];
  const bracketBefore = (index: number): Bracket[] =>
    index > 0 ? [[toSafety[index - 1], toSafety[index]]] : [];
  return {
    outcome: 'crossing',
    crossing: {
      value: toSafety[edge].value,
      safeSide: saferAbove ? 'above' : 'below',
      low: Math.min(...ends),
      high: Math.max(...ends),
      bounded: unsafe >= 0 && safe >= 0,
    },
    brackets: [edge, unsafe + 1, safe].flatMap(bracketBefore),
  };
}
