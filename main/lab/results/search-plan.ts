import { planSearch, searchTrials, type SearchPlan, type SearchSpec } from '@engine/analysis';
import type { RunDefinition } from '../../store/records';
import type { PackedTrial } from '../../store/trial-packing';
import { trialRecord } from './trial-record';

export const searchPlanOf = (
  { experiment }: RunDefinition,
  spec: SearchSpec,
  trials: Omit<PackedTrial, 'detail'>[],
): SearchPlan =>
  planSearch(
    spec,
    searchTrials(
      spec,
      trials.map((trial) => trialRecord(experiment, trial)),
    ),
  );
