/** An inquiry's run has one axis. Each of its values lists, as `NAME=VALUE`, what is set for the trials there. */
import { planInquiry, settingTexts, settingWords } from '@main/studies/shared';
import type {
  InquiryPlan,
  InquiryResult,
  InquirySpec,
  SettingTexts,
} from '@main/studies/shared/inquiry-types';
import { worded } from '@main/studies/blocks';
import { NO_PREMISES } from '@main/present';
import { premisesOf } from '@engine/analysis/stated-assumptions';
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
): Omit<InquiryPlan, 'result'> & { result: InquiryResult } {
  const trials = saved
    .map((trial) => trialRecord(experiment, trial))
    .map((trial) => ({ ...trial, set: textsAt(trial.point) }));
  const plan = planInquiry(spec, trials, { text, name: experiment.name, set: settingTexts(overrides.set) });
  const measured = plan.result[spec.kind]!;
  const words = measured.point && settingWords(measured.point).join();
  const unchanged = experiment.cells.filter(({ point }) => changeWordsAt(point).join() === words);
  const premises = measured.point ? premisesOf([{ ...experiment, cells: unchanged }]) : NO_PREMISES;
  return { ...plan, result: { [spec.kind]: worded(spec.kind, measured, premises) } };
}
