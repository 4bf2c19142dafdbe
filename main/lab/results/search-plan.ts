import { planSearch, searchTrials, type SearchPlan, type SearchSpec } from '@engine/analysis';
import { withHypotheticalCaveat } from '@engine/analysis/hypothetical';
import { withAssumptions } from '@engine/analysis/stated-assumptions';
import type { RunDefinition } from '../../store/records';
import type { PackedTrial } from '../../store/trial-packing';
import { trialRecord } from './trial-record';

export function searchPlanOf(
  { experiment }: RunDefinition,
  spec: SearchSpec,
  trials: Omit<PackedTrial, 'detail'>[],
): SearchPlan {
  const records = trials.map((trial) => trialRecord(experiment, trial));
  const { next, result } = planSearch(spec, searchTrials(spec, records));
  const verdicts = withHypotheticalCaveat(result.verdicts, experiment.cells);
  return { next, result: { ...result, verdicts: withAssumptions(verdicts, [experiment]) } };
}
