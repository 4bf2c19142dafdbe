import type { TrialResult } from '@engine/experiment/trial-result';
import { pack, unpack } from './packing';

/** A trial's place in its run: `point` and `variant` are indices. */
export interface TrialKey {
  point: number;
  variant: number;
  seed: number;
}

/** What every analysis reads. The rest, far larger, is unpacked on demand. */
export type TrialSummary = Pick<TrialResult, 'metrics' | 'spans' | 'failures'>;
export type TrialDetail = Omit<TrialResult, keyof TrialSummary>;

export interface PackedTrial extends TrialKey {
  oomTimeMs: number | null;
  summary: Uint8Array;
  detail: Uint8Array;
}

export const keyText = ({ point, variant, seed }: TrialKey): string => `${point}/${variant}/${seed}`;

export function packTrial({ point, variant, seed }: TrialKey, result: TrialResult): PackedTrial {
  const { metrics, spans, failures, ...detail } = result;
  const summary = pack({ metrics, spans, failures });
  return { point, variant, seed, oomTimeMs: metrics.oomTimeMs, summary, detail: pack(detail) };
}

export const unpackSummary = (trial: Pick<PackedTrial, 'summary'>): TrialSummary => unpack(trial.summary);

export const unpackTrial = (trial: PackedTrial): TrialResult => ({
  ...unpackSummary(trial),
  ...unpack<TrialDetail>(trial.detail),
});
