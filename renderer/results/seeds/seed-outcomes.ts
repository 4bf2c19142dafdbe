import { formatMoment, type TrialRow } from '@main/lab/contract';

export interface SeedOutcome {
  seed: number;
  /** One for each variant, absent until that trial has finished. */
  trials: (TrialRow | undefined)[];
}

export const SEED_FILTERS = {
  all: { label: 'All', keeps: () => true },
  oom: { label: 'With an OOM', keeps: ({ trials }) => trials.some((trial) => trial?.oom) },
  split: {
    label: 'Variants disagree',
    keeps: ({ trials }) => trials.some((trial) => trial?.oom) && trials.some((trial) => trial?.oom === false),
  },
} satisfies Record<string, { label: string; keeps(outcome: SeedOutcome): boolean }>;

/** The seeds that have a finished trial, ascending. */
export function seedOutcomes(rows: TrialRow[], variants: string[]): SeedOutcome[] {
  const bySeed = new Map<number, SeedOutcome>();
  for (const row of rows) {
    if (!bySeed.has(row.seed))
      bySeed.set(row.seed, { seed: row.seed, trials: variants.map(() => undefined) });
    bySeed.get(row.seed)!.trials[variants.indexOf(row.variant)] = row;
  }
  return [...bySeed.values()].sort((a, b) => a.seed - b.seed);
}

export const describeFate = ({ oomTimeMs }: Pick<TrialRow, 'oomTimeMs'>): string =>
  oomTimeMs === null ? 'survived' : `OOM at ${formatMoment(oomTimeMs)}`;

export function describeSeed({ seed, trials }: SeedOutcome, variants: string[]): string {
  const fates = trials.map((trial, index) => `${variants[index]} ${trial ? describeFate(trial) : 'not run'}`);
  return `Seed ${seed}: ${fates.join(', ')}`;
}
