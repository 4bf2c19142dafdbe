import { problemsOf } from '../../../input/testing/bad-input';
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

export const refusal = (text: string, overrides?: Overrides) => problemsOf(() => parse(text, overrides));

/** Uses every kind of step and nearly every key. */
export const EVERYTHING = `format: 1
duration: 1min
seeds: [3, 4]
parameters: { hint: none, nap: [{ sleep: { normal: [1s, 100ms] } }] }
variants: { a: {}, b: { hint: commit } }
system:
  memory: 1GiB
  presets: [memory_compression, lru_memory_compression]
  bootOptions: [kernel.oom.behavior=jobkill, { kernel.oom.debounce-mb: 2 }]
  pager: { writeBackDelay: 1s }
  costs: { touch: 10ns }
  evictionWindow: 1
vmos:
  code: { kind: pager, size: { lognormal: [1MiB, 0.5] }, count: 3, writable: false }
  cache: { kind: discardable, size: 1MiB, compressibility: 2.5, zero: 10%, incompressible: 0.1 }
processes:
  app:
    count: 2
    killOnOom: true
    vmos: { data: { cloneOf: code, cloneKind: snapshot_at_least_on_write } }
    onPressure: { warning: $nap, critical: [{ op: unlock, vmo: cache }] }
    steps:
      - { measure: launch, steps: [{ op: $hint, vmo: data, via: vmar, pick: instance }] }
      - { repeat: 3, steps: [{ read: code, pattern: { zipf: 0.9 }, count: 9, length: 50% }, $nap] }
      - { write: data, offset: { choice: [0, 4KiB] }, rate: 1MiB/s }
      - { replay: a.csv, hint: $hint, prefetchAs: commit, speed: 2, share: false }
      - { exit: true }
`;
