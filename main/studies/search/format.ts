import { z } from 'zod';
import { LIMITS } from '@engine/input/limits';
import type { StudyAxis, StudyFormat } from '../study';
import { searchValueText } from './search-values';
import type { SearchSpec } from './types';

const word = z.string().trim().min(1).max(500);

/** `low` and `high` are written as in an experiment; `target` is an OOM likelihood. */
const request = z.strictObject({
  vary: z.strictObject({ parameter: word, low: word, high: word }),
  target: z.number().optional(),
});

export type SearchQuestion = z.infer<typeof request>;

export const axis: StudyAxis<SearchSpec> = {
  nameOf: ({ parameter }) => parameter,
  overridesAt: ({ parameter }, value) => ({ set: { [parameter]: value } }),
};

function requestOf(spec: SearchSpec): SearchQuestion {
  const [low, high] = [spec.low, spec.high].map((value) => String(searchValueText(spec, value)));
  // Ends without a decimal point would ask for whole numbers only.
  const decimals = spec.unit === 'number' && /^\d+$/.test(high) ? '.0' : '';
  return { vary: { parameter: spec.parameter, low, high: high + decimals }, target: spec.target };
}

export const format: StudyFormat<SearchQuestion, SearchSpec> = {
  request,
  spec: z.looseObject({
    parameter: z.string(),
    unit: z.enum(['bytes', 'bytesPerS', 'ns', 'integer', 'number', 'percent']),
    low: z.number(),
    high: z.number(),
    step: z.number().positive(),
    target: z.number().gt(0).lt(1),
    variants: z.array(z.string()).min(1),
    maxSeeds: z.int().min(1).max(LIMITS.trials),
    exact: z.boolean().optional(),
    point: z.record(z.string(), z.string()).optional(),
  }),
  axis,
  requestOf,
  flagsOf(spec) {
    const { parameter, low, high } = requestOf(spec).vary;
    return [
      '--vary',
      `${parameter}=${low}..${high}`,
      '--target',
      String(spec.target),
      '--seeds',
      String(spec.maxSeeds),
    ];
  },
};
