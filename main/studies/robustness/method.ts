import { assumptionChanges } from '../shared/changes';
import { inquiryMethod } from '../shared/inquiry-method';
import { robustnessSpec } from '../shared/inquiry-spec';
import type { RobustnessSpec } from '../shared/inquiry-types';
import { axis, type RobustnessQuestion } from './format';
import { planRobustness } from './plan-robustness';

export const method = inquiryMethod<RobustnessQuestion, RobustnessSpec>({
  axis,
  planner: planRobustness,
  specOf: robustnessSpec,
  withChanges: async (spec, original, usable) => ({
    ...spec,
    changes: await usable(assumptionChanges(original)),
  }),
});
