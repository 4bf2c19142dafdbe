import type { Overrides } from '../../experiment/experiment';
import { parseExperiment } from '../../experiment/format';
import { runTrial } from '../../experiment/run-trial';
import type { TrialResult } from '../../experiment/trial-result';
import { NO_INPUTS } from '../../workload/inputs';
import type { TrialRecord } from '../types';

/** Small and quick: a burst that PREFETCH survives and, when it is fast, ALWAYS_NEED does not. */
export const BURST = `
format: 1
name: Burst
question: Does the hint turn a burst into an OOM?
duration: 200s
seeds: 8
parameters: { hint: prefetch, growth: 40MiB/s }
variants: { PREFETCH: { hint: prefetch }, ALWAYS_NEED: { hint: always_need } }
sweep: { growth: [4MiB/s, 40MiB/s] }
system: { memory: 512MiB }
vmos: { libs: { kind: pager, size: 200MiB } }
processes:
  loader: { steps: [{ measure: load, steps: [{ op: $hint, vmo: libs }] }] }
  hog:
    start: { uniform: [120s, 125s] }
    vmos: { heap: { kind: anonymous, size: 300MiB } }
    steps: [{ write: heap, rate: $growth }]
`;

/** An experiment run on the real engine, with everything that an analysis or a report asks of a run. */
export function simulatedRun(text = BURST, overrides: Overrides = {}) {
  const file = 'burst.yaml';
  const experiment = parseExperiment(text, file, overrides);
  const results = new Map<TrialRecord, TrialResult>();
  for (const { variant, point, scenario } of experiment.cells) {
    for (const seed of experiment.seeds) {
      const result = runTrial(scenario, NO_INPUTS, seed);
      results.set({ variant, point, seed, metrics: result.metrics, spans: result.spans }, result);
    }
  }
  return {
    ...{ id: 'run', name: experiment.name, engineVersion: '1.0.0', inputHashes: {} },
    ...{ text, file, overrides, experiment, trials: [...results.keys()] },
    loadResult: (trial: TrialRecord) => results.get(trial)!,
    loadSeries: (trial: TrialRecord) => results.get(trial)!.series,
  };
}
