/** An inquiry's run has one axis. Each of its values lists, as `NAME=VALUE`, what is set for the trials there. */
import { planInquiry, settingTexts, settingWords } from '@main/studies/shared';
import type { InquiryPlan, InquirySpec, SettingTexts } from '@main/studies/shared/inquiry-types';
import { withAssumptions } from '@engine/analysis/stated-assumptions';
import type { Point } from '@engine/experiment/experiment';
import type { RunDefinition } from '../../store/records';
import type { PackedTrial } from '../../store/trial-packing';
import { changeWordsAt } from '../running/trial-plan';
import { trialRecord } from './trial-record';

export const textsAt = (point: Point): SettingTexts =>
  Object.fromEntries(changeWordsAt(point).map((word) => word.split(/=(.*)/s, 2)));

export function inquiryPlanOf(
  { experiment, text, overrides }: RunDefinition,
  spec: InquirySpec,
  saved: Omit<PackedTrial, 'detail'>[],
): InquiryPlan {
  const trials = saved
    .map((trial) => trialRecord(experiment, trial))
    .map((trial) => ({ ...trial, set: textsAt(trial.point) }));
  const plan = planInquiry(spec, trials, { text, name: experiment.name, set: settingTexts(overrides.set) });
  const answer = plan.result.robustness ?? plan.result.advice;
  if (answer?.point) {
    const words = settingWords(answer.point).join();
    const unchanged = experiment.cells.filter(({ point }) => changeWordsAt(point).join() === words);
    answer.verdicts = withAssumptions(answer.verdicts, [{ ...experiment, cells: unchanged }]);
  }
  return plan;
}
