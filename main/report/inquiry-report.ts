/** The report of a run that checks robustness or gives advice. */
import { settingWords } from '@main/studies/shared/evidence';
import type { InquiryResult } from '@main/studies/shared/inquiry-types';
import type { Point } from '@engine/experiment/experiment';
import { InputError } from '@engine/input/input-error';
import type { ChartSpec } from '@main/charts';
import { remediesChart } from '@main/studies/advice/remedies-chart';
import { checksChart } from '@main/studies/robustness/checks-chart';
import { reportAround } from './compose';
import type { ReportDocument } from './document';
import { inquiryBlocks } from './sections/inquiries';
import { type Study, studyOf } from './study';
import type { InquirySubject, ReportOptions } from './types';

export const inquiryCharts = ({ robustness, advice }: InquiryResult): ChartSpec[] => [
  ...(robustness ? [checksChart(robustness)] : []),
  ...(advice ? [remediesChart(advice)] : []),
];

/** The trials in which nothing was changed: theirs are the settings to report. */
function originalStudy({ run, result, spec }: InquirySubject): Study {
  const { point, original } = result.robustness ?? result.advice ?? {};
  if (!point || !original) {
    throw new InputError({
      message: `The run "${run.name}" has not got far enough to report.`,
      suggestion: 'Resume it first.',
    });
  }
  const words = settingWords(point);
  const [{ name }] = run.experiment.axes;
  const isOriginal = (item: { point: Point }): boolean =>
    JSON.stringify(item.point[name]) === JSON.stringify(words);
  const cells = run.experiment.cells.filter(isOriginal);
  const experiment = { ...run.experiment, axes: [{ name, values: [words] }], cells };
  const trials = run.trials.filter(isOriginal);
  return { ...studyOf({ kind: 'run', run: { ...run, experiment, trials } }), inquiry: spec };
}

export const composeInquiry = (subject: InquirySubject, options: ReportOptions): ReportDocument =>
  reportAround(inquiryBlocks(subject.result), [subject.run], originalStudy(subject), options);
