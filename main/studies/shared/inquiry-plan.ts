import { Evidence } from './evidence';
import type { InquiryPlan, InquirySource, InquirySpec, InquiryTrial } from './inquiry-types';
import { awaitsFit, trialsToFit } from './plan-fit';

export type InquiryPlanner<Spec> = (spec: Spec, evidence: Evidence, source: InquirySource) => InquiryPlan;

/** What is known from these trials, and which to run next. An inquiry into a replay first finds the best fit. */
export function planInquiry<Spec extends InquirySpec>(
  planner: InquiryPlanner<Spec>,
  spec: Spec,
  trials: InquiryTrial[],
  source: InquirySource,
): InquiryPlan {
  const plan = planner(spec, new Evidence(awaitsFit(spec) ? [] : trials), source);
  return awaitsFit(spec) ? { ...plan, next: trialsToFit(spec, new Evidence(trials)) } : plan;
}
