/** About how many trials a threshold search takes, before any has run. */
import { formatNumber } from '@engine/analysis/format';
import type { SearchSpec } from './types';
import { FIRST_SEEDS, scanValues } from './plan-search';
import { leastSeeds } from './search-spec';

export interface SearchEstimate {
  /** If every variant has a sharp edge in the range, and if every one has a gradual edge. */
  sharpTrials: number;
  gradualTrials: number;
  text: string;
}

/** A gradual edge leaves about this many values in doubt up to the most seeds, for each halving of the gap. */
const DOUBTED_PER_HALVING = 1.5;

const roughly = (trials: number): number => Number(trials.toPrecision(2));

export function estimateSearch(spec: SearchSpec): SearchEstimate {
  const { low, high, step, target, maxSeeds, variants } = spec;
  const scanned = new Set(scanValues(spec)).size;
  const halvings = Math.max(0, Math.log2((high - low) / step / (scanned - 1)));
  const firstSeeds = Math.min(FIRST_SEEDS, maxSeeds);
  const sureSeeds = Math.min(maxSeeds, Math.max(firstSeeds, leastSeeds(target)));
  const opening = (scanned + halvings) * firstSeeds;
  // At a sharp edge, only values on the side of the rarer outcome need more seeds: about half of them.
  const sharp = opening + (1 + halvings / 2) * (sureSeeds - firstSeeds);
  const gradual = opening + (1 + halvings * DOUBTED_PER_HALVING) * (maxSeeds - firstSeeds);
  const [sharpTrials, gradualTrials] = [sharp, gradual].map((trials) =>
    roughly(Math.ceil(trials) * variants.length),
  );
  const blurred =
    gradualTrials > sharpTrials
      ? ` if the edge is sharp, or ${formatNumber(gradualTrials)} if chance blurs it`
      : '';
  const text = `The search needs about ${formatNumber(sharpTrials)} trials${blurred}.`;
  return { sharpTrials, gradualTrials, text };
}
