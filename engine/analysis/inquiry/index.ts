import type { InquiryPlan, InquirySource, InquirySpec, InquiryTrial } from '../inquiry-types';
import { Evidence } from './evidence';
import { planAdvice } from './plan-advice';
import { planRobustness } from './plan-robustness';

export { assumptionChanges, remedyLadders, withMemory } from './changes';
export { settingWords } from './evidence';
export { hintedGroups } from './hinted-groups';
export { adviceSpec, robustnessSpec, settingTexts } from './inquiry-spec';

/** What is known from these trials, and which to run next. */
export function planInquiry(spec: InquirySpec, trials: InquiryTrial[], source: InquirySource): InquiryPlan {
  const evidence = new Evidence(trials);
  return spec.kind === 'robustness'
    ? planRobustness(spec, evidence, source)
    : planAdvice(spec, evidence, source);
}
