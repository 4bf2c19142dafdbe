import { planSearch } from '@main/studies/search/plan-search';
import { searchTrials } from '@main/studies/search/search-spec';
import { type SearchPlan, type SearchResult, type SearchSpec } from '@main/studies/search/types';
import { worded } from '@main/studies/blocks';
import { premisesOf } from '@engine/analysis/stated-assumptions';
import type { RunDefinition } from '../../store/records';
import type { PackedTrial } from '../../store/trial-packing';
import { trialRecord } from './trial-record';

export function searchPlanOf(
  { experiment }: RunDefinition,
  spec: SearchSpec,
  trials: Omit<PackedTrial, 'detail'>[],
): SearchPlan & { result: SearchResult } {
  const records = trials.map((trial) => trialRecord(experiment, trial));
  const { next, result } = planSearch(spec, searchTrials(spec, records));
  return { next, result: worded('search', result, premisesOf([experiment])) };
}
