import { expect, test } from 'vitest';
import { describeSeed, SEED_FILTERS, seedOutcomes } from './seed-outcomes';

const VARIANTS = ['A', 'B'];
const row = (variant: string, seed: number, oomTimeMs: number | null) => ({
  variant,
  seed,
  oomTimeMs,
  oom: oomTimeMs !== null,
});
const outcomes = seedOutcomes(
  [row('B', 10, 1500), row('B', 2, 900), row('A', 2, null), row('A', 1, 800), row('B', 1, 800)],
  VARIANTS,
);

test('a seed says what became of each variant', () => {
  expect(outcomes.map((outcome) => describeSeed(outcome, VARIANTS))).toEqual([
    'Seed 1: A OOM at 0.80 s, B OOM at 0.80 s',
    'Seed 2: A survived, B OOM at 0.90 s',
    'Seed 10: A not run, B OOM at 1.50 s',
  ]);
});

test('variants do not disagree while one of them has yet to run', () => {
  expect(outcomes.filter(SEED_FILTERS.split.keeps).map(({ seed }) => seed)).toEqual([2]);
});
