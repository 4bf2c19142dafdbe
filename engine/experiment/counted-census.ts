import { NS_PER_MS } from '../sim/units';
import type { ScenarioInputs } from '../workload/inputs';
import type { Scenario } from '../workload/scenario';
import { takeCensus } from './census';
import type { Counters } from './metrics';
import { boot } from './run-trial';
import { readCounters } from './sampler';
import type { MemoryCensus } from './trial-result';

/** Where every page is, and what has been counted, at one and the same moment. */
export interface CountedCensus extends MemoryCensus {
  counters: Counters;
}

/** Runs a trial again up to one moment, or to its end if that comes first. */
export function countedCensusAt(
  scenario: Scenario,
  inputs: ScenarioInputs,
  seed: number,
  atMs: number,
): CountedCensus {
  const workload = boot(scenario, inputs, seed, Math.min(Math.round(atMs * NS_PER_MS), scenario.durationNs));
  workload.kernel.clock.run();
  return { ...takeCensus(workload.kernel), counters: readCounters(workload) };
}
