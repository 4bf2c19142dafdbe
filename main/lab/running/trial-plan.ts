import type { Cell, Experiment, Point } from '@engine/experiment/experiment';
import { InputError } from '@engine/input/input-error';
import { LIMITS } from '@engine/input/limits';
import type { TrialKey } from '../../store/trial-packing';
import type { Shard } from '../contract';

export const pointsOf = ({ cells, variants }: Experiment): Point[] =>
  cells.filter((_, index) => index % variants.length === 0).map(({ point }) => point);

export const cellOf = ({ cells, variants }: Experiment, key: Omit<TrialKey, 'seed'>): Cell =>
  cells[key.point * variants.length + key.variant];

export function checkShard({ index, count }: Shard): void {
  if (
    Number.isInteger(index) &&
    Number.isInteger(count) &&
    index >= 1 &&
    index <= count &&
    count <= LIMITS.trials
  )
    return;
  throw new InputError({
    message: `There is no shard ${index}/${count}`,
    suggestion: 'Write I/N, with I from 1 to N and N at most a million.',
  });
}

/**
 * Every trial, with the shard that it falls to. The order is by seed, so that pairs and all points fill in early.
 * The variants of a seed stay together, and each point's seeds are dealt round, so shards cost about the same.
 */
export function* dealTrials(
  experiment: Experiment,
  shardCount: number,
): Generator<[TrialKey, shard: number]> {
  const { seeds, variants, cells } = experiment;
  for (const [seedIndex, seed] of seeds.entries()) {
    for (let point = 0; point < cells.length / variants.length; point++) {
      const shard = ((point * seeds.length + seedIndex) % shardCount) + 1;
      for (const variant of variants.keys()) yield [{ point, variant, seed }, shard];
    }
  }
}

export function plannedTrials(experiment: Experiment, shard: Shard | null): TrialKey[] {
  const { index, count } = shard ?? { index: 1, count: 1 };
  const keys: TrialKey[] = [];
  for (const [key, dealtTo] of dealTrials(experiment, count)) if (dealtTo === index) keys.push(key);
  return keys;
}
