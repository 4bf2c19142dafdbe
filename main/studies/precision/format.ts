import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { LIMITS } from '@engine/input/limits';
import { firstSeeds, seedCountOf, seedListOf } from '../shared/seeds';
import type { Seeds, StudyFormat } from '../study';

/** The run's overrides and experiment hold only the seeds so far. */
export interface PrecisionSpec {
  /** How far a 95% interval may reach either way, as a share from 0 to 1. */
  margin: number;
  /** Those that it may use, in order. */
  seeds: Seeds;
  /** How many of them it runs before it first considers stopping. */
  firstRound: number;
}

/** `seeds` are those that it may use, by default the run's overrides; it must use the first `leastSeeds`. */
const request = z.strictObject({
  margin: z.number(),
  seeds: z.union([z.number(), z.array(z.number())]).optional(),
  leastSeeds: z.int().min(0).optional(),
});

export type PrecisionQuestion = z.infer<typeof request>;

export const format: StudyFormat<PrecisionQuestion, PrecisionSpec> = {
  request,
  spec: z.object({
    margin: z.number().gt(0).lt(1),
    seeds: z.union([z.int().min(1).max(LIMITS.trials), z.array(z.int().min(0)).min(1)]),
    firstRound: z.int().min(1),
  }),
  requestOf: ({ margin, seeds, firstRound }) => ({ margin, seeds, leastSeeds: firstRound }),
  fits: ({ seeds: allowed, firstRound }, { seeds, cells }) =>
    firstRound <= seeds.length &&
    seedCountOf(allowed) * cells.length <= LIMITS.trials &&
    isDeepStrictEqual(seeds, seedListOf(firstSeeds(allowed, seeds.length))),
};
