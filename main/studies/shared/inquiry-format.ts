/** What robustness checks and advice store alike. Each value of their axis lists what is set there, as `NAME=VALUE`. */
import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import type { Point, WrittenValue } from '@engine/experiment/experiment';
import { awaitsFit, startingFrom } from './plan-fit';
import type { InquirySpec, SettingTexts } from './inquiry-types';

export const CHANGE_AXIS = 'change';

export const changeWordsOf = (value: WrittenValue): string[] => [value].flat().map(String);

export const textsAt = (point: Point): SettingTexts =>
  Object.fromEntries(changeWordsOf(point[CHANGE_AXIS]).map((word) => word.split(/=(.*)/s, 2)));

export const askedName = z.string().trim().min(1).max(500);
export const texts = z.record(z.string(), z.string());
export const seeds = z.array(z.int().min(0)).min(1);
export const change = z.looseObject({
  label: z.string(),
  reason: z.enum(['guess', 'product', 'workload', 'hypothetical']),
  set: texts,
  bootArguments: z.string().optional(),
});
const bestFit = z.looseObject({ variant: z.string(), point: texts, fits: z.boolean() });

export const inquiryBase = z.looseObject({
  fit: z.looseObject({ variants: z.array(z.string()), best: bestFit.optional() }).optional(),
  points: z.array(texts).min(1),
  seeds,
  exact: z.boolean(),
  refused: z.array(z.string()).optional(),
});

/** An inquiry fills in its plan as it goes, and narrows it to the best fit. */
export function joinInquiries<Spec extends InquirySpec>(saved: Spec, incoming: Spec): Spec | undefined {
  const best = saved.fit?.best ?? incoming.fit?.best;
  const [a, b] = [saved, incoming].map((spec) => (best && awaitsFit(spec) ? startingFrom(spec, best) : spec));
  const joined = { ...a, ...b };
  return isDeepStrictEqual(joined, { ...b, ...a }) ? joined : undefined;
}
