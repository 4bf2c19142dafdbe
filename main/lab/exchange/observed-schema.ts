import { z } from 'zod';

const number = z.number();
const timed = z.looseObject({ timeMs: number });

/** What analyses and charts read of a device's files. */
export const observedSchema = z.object({
  fromMs: number.min(0),
  observation: z
    .looseObject({
      samples: z.array(timed.extend({ freeBytes: number })),
      events: z.array(
        timed.extend({
          kind: z.string(),
          level: z.string().optional(),
          freedBytes: number.optional(),
          compressedBytes: number.optional(),
          freeBytes: number.optional(),
          freeBeforeBytes: number.optional(),
        }),
      ),
      ranOut: z.boolean(),
      oomTimeMs: number.optional(),
      evictionOffFromMs: number.optional(),
      evictedBytes: number.optional(),
    })
    .optional(),
  furtherLimits: z
    .array(z.object({ variant: z.string(), point: z.record(z.string(), z.json()), bytes: number.min(0) }))
    .optional(),
});
