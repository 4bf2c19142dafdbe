import { z } from 'zod';
import { PRESSURE_LEVELS, type KernelEvent } from '@engine/kernel/base/events';

const number = z.number();
const level = z.enum(PRESSURE_LEVELS);
const goal = { minPages: number, targetFreePages: number };
const freed = {
  startMs: number,
  evictedPages: number,
  evictedHintedPages: number,
  compressedPages: number,
  discardedPages: number,
  hintSkips: number,
};

/** Every kind of event, as the compiler insists. A field that a released kind gains must be optional here. */
const EVENT_FIELDS: Record<KernelEvent['kind'], z.ZodRawShape> = {
  level: { from: level, to: level },
  'eviction-armed': { ...goal, delayMs: number },
  eviction: { ...goal, ...freed },
  rescue: { ...freed, passes: z.int().min(0), recovered: z.boolean() },
  oom: { cause: z.string() },
  kill: { process: z.string() },
  'stall-kill': { process: z.string(), stall: z.enum(['some', 'full']), stallMs: z.number() },
};

const [first, ...others] = Object.entries(EVENT_FIELDS).map(([kind, fields]) =>
  z.object({ ...fields, kind: z.literal(kind), timeMs: number, freePages: number }),
);

export const eventSchema = z.discriminatedUnion('kind', [first, ...others]);
