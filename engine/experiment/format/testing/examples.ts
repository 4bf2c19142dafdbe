import { InputError, type Problem } from '../../../input/input-error';
import type { Overrides } from '../../experiment';
import { parseExperiment } from '../parse';

export const BURST = `format: 1
name: Burst after a cold hinted set
question: Does ALWAYS_NEED turn an allocation burst into an OOM?
duration: 5min
seeds: 32
parameters:
  hint: prefetch
  growth: 40MiB/s
variants:
  PREFETCH: { hint: prefetch }
  ALWAYS_NEED: { hint: always_need }
sweep:
  growth: [4MiB/s, 12MiB/s, 40MiB/s]
system:
  memory: 1GiB
  wired: 100MiB
  bootOptions:
    kernel.oom.critical-mb: 150
  pager: { readAhead: 128KiB, latency: 200us, bandwidth: 400MiB/s, concurrency: 4 }
vmos:
  libs: { kind: pager, size: 16MiB, count: 32 }
processes:
  loader:
    steps:
      - { op: $hint, vmo: libs }
  hog:
    start: { uniform: [120s, 135s] }
    vmos:
      heap: { kind: anonymous, size: 700MiB }
    steps:
      - { write: heap, rate: $growth }
`;

/** The example with one piece of its text replaced. */
export function burstWith(from: string, to: string): string {
  if (!BURST.includes(from)) throw new Error(`The example has no ${from}`);
  return BURST.replace(from, () => to);
}

export const withLoaderStep = (step: string) =>
  burstWith('{ op: $hint, vmo: libs }', `{ op: $hint, vmo: libs }\n      - ${step}`);

export const parse = (text: string, overrides?: Overrides) => parseExperiment(text, 'burst.yaml', overrides);

export function problemsOf(action: () => unknown): Problem[] {
  try {
    action();
  } catch (error) {
    if (error instanceof InputError) return error.problems;
    throw error;
  }
  throw new Error('The input was accepted.');
}

export const refusal = (text: string, overrides?: Overrides) => problemsOf(() => parse(text, overrides));
