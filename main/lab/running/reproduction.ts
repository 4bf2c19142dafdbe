/** Whether a trial that was simulated again is the one that was saved. */
import { isDeepStrictEqual } from 'node:util';
import type { TrialResult } from '@engine/experiment/trial-result';

const isMap = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && !ArrayBuffer.isView(value);

/** A later release may record more of a trial, at any depth, which changes nothing that was saved. */
function holds(saved: unknown, fresh: unknown): boolean {
  if (!isMap(saved) || !isMap(fresh)) return isDeepStrictEqual(saved, fresh);
  if (Array.isArray(saved) && saved.length !== Reflect.get(fresh, 'length')) return false;
  return differingKeys(saved, fresh).length === 0;
}

const differingKeys = (saved: object, fresh: object): string[] =>
  Object.entries(saved).flatMap(([key, value]) => (holds(value, Reflect.get(fresh, key)) ? [] : [key]));

/** The metrics that differ, then the other parts that do. `saved` is as it was stored, with nothing filled in. */
export const differingParts = ({ metrics, ...rest }: TrialResult, fresh: TrialResult): string[] => [
  ...differingKeys(metrics, fresh.metrics),
  ...differingKeys(rest, fresh),
];

/** By the parts that do not depend on how finely `fresh` was sampled. */
export const reproduces = ({ metrics, spans, failures, census }: TrialResult, fresh: TrialResult): boolean =>
  holds({ metrics, spans, failures, census }, fresh);
