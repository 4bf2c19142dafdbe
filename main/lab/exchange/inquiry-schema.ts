import { z } from 'zod';
import type { InquirySpec } from '@main/studies/shared/inquiry-types';

const texts = z.record(z.string(), z.string());
const seeds = z.array(z.int().min(0)).min(1);
const bytes = z.number().min(0);
const change = z.looseObject({
  label: z.string(),
  reason: z.enum(['guess', 'product', 'workload', 'hypothetical']),
  set: texts,
  bootArguments: z.string().optional(),
});
const bestFit = z.looseObject({ variant: z.string(), point: texts, fits: z.boolean() });
const shared = {
  fit: z.looseObject({ variants: z.array(z.string()), best: bestFit.optional() }).optional(),
  points: z.array(texts).min(1),
  seeds,
  exact: z.boolean(),
  refused: z.array(z.string()).optional(),
};

export const inquirySchema = z.discriminatedUnion('kind', [
  z.looseObject({
    kind: z.literal('robustness'),
    ...shared,
    metric: z.string(),
    baseline: z.string(),
    variant: z.string(),
    otherVariants: z.array(z.string()).optional(),
    changes: z.array(change).optional(),
  }),
  z.looseObject({
    kind: z.literal('advice'),
    ...shared,
    variants: z.array(z.string()).min(1),
    freshSeeds: seeds,
    patient: z.string().optional(),
    levers: z
      .looseObject({
        ladders: z.array(z.array(change).min(1)),
        hinted: z.array(z.looseObject({ pattern: z.string(), bytes })),
        memoryBytes: bytes.positive(),
        withMemory: texts.optional(),
        replacedHints: texts.optional(),
      })
      .optional(),
  }),
]) satisfies z.ZodType<InquirySpec>;
