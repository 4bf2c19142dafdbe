/** Whether two groups' trials of one seed saw the same workload. */
import { type Group, onSharedSeeds } from '../groups';
import type { UnpairedReason } from '../types';

/** Which call a step makes is what variants are meant to differ in; it draws no random number. */
const CALL_KEYS = new Set(['op', 'via', 'hint', 'prefetchAs']);

/** The system is left out: RAM and boot options change the outcome, not what the processes ask for. */
function workloadOf({ run, cell }: Group): string {
  const { durationNs, vmos, processes, system } = cell.scenario;
  return JSON.stringify({ durationNs, vmos, processes, capture: system.capture }, (key, value) => {
    if (CALL_KEYS.has(key)) return undefined;
    const isInput = (key === 'trace' || key === 'capture') && Object.hasOwn(run.inputHashes, value);
    if (!isInput) return value;
    return [run.inputHashes[value], run.experiment.inputs.find(({ path }) => path === value)?.options];
  });
}

/** Why the groups cannot be paired by seed, or null if they can. The variants of one run always can. */
export function whyUnpaired(baseline: Group, variant: Group): UnpairedReason | null {
  if (baseline.run === variant.run) return null;
  if (workloadOf(baseline) !== workloadOf(variant)) return 'workloads';
  const lists = [baseline.trials, variant.trials];
  const disjoint = lists.every(({ length }) => length > 0) && onSharedSeeds(lists)[0].length === 0;
  return disjoint ? 'seeds' : null;
}
