import type { InquiryPlan, InquirySource, InquirySpec, InquiryTrial } from './inquiry-types';
import { Evidence } from './evidence';
import { planAdvice } from '../advice/plan-advice';
import { awaitsFit, trialsToFit } from './plan-fit';
import { planRobustness } from '../robustness/plan-robustness';

export { assumptionChanges, remedyLadders, withMemory } from './changes';
export { settingWords } from './evidence';
export { hintedGroups } from '../advice/hinted-groups';
export { awaitsFit, startingFrom } from './plan-fit';
export { adviceSpec, robustnessSpec, settingTexts } from './inquiry-spec';

/** What is known from these trials, and which to run next. */
export function planInquiry(spec: InquirySpec, trials: InquiryTrial[], source: InquirySource): InquiryPlan {
  const evidence = new Evidence(awaitsFit(spec) ? [] : trials);
  const plan =
    spec.kind === 'robustness' ? planRobustness(spec, evidence, source) : planAdvice(spec, evidence, source);
  return awaitsFit(spec) ? { ...plan, next: trialsToFit(spec, new Evidence(trials)) } : plan;
}
