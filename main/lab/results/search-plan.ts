import { planSearch } from '@main/studies/search/plan-search';
import { searchTrials } from '@main/studies/search/search-spec';
import { type SearchPlan, type SearchSpec } from '@main/studies/search/types';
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
