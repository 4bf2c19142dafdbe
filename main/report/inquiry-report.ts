/** The report of a run that checks robustness or gives advice. */
import { formatCount, formatSeeds } from '@engine/analysis';
import { atPoint } from '@main/studies/shared/phrases';
import { settingWords } from '@main/studies/shared';
import type { InquiryResult, InquirySpec } from '@main/studies/shared/inquiry-types';
import { remediesTable } from '@main/studies/shared/inquiry-tables';
import type { Point } from '@engine/experiment/experiment';
import { InputError } from '@engine/input/input-error';
import type { ChartSpec } from '@main/charts';
import { remediesChart } from '@main/studies/advice/remedies-chart';
import { checksChart } from '@main/studies/robustness/checks-chart';
import { bylineWith } from './compose';
import { paragraph, type ReportDocument, type Section, table } from './document';
import { assumptions } from './sections/assumptions';
import { notes } from './sections/findings';
import { restsOn } from './sections/first-page';
import { checkDetails, checksFigure, remedyDetails, verdictList } from './sections/inquiries';
import { reproduction } from './sections/reproduction';
import { settings } from './sections/settings';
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

function questionOf({ robustness, advice }: InquiryResult): string {
  if (!robustness)
    return `What are the smallest changes that keep ${advice?.variant}${atPoint(advice?.point ?? null)} from running out of memory?`;
  const { variant, baseline, point } = robustness;
  return `Does what was found of ${variant} against ${baseline}${atPoint(point)} hold when each assumption is changed?`;
}

function evidenceOf({ run, spec }: InquirySubject): string {
  const seedsOf = (inquiry: InquirySpec): string =>
    inquiry.kind === 'robustness'
      ? `Each check used seeds ${formatSeeds(inquiry.seeds)} in order, until it was decided.`
      : `The search drew on seeds ${formatSeeds(inquiry.seeds)}, and confirmation on seeds ${formatSeeds(inquiry.freshSeeds)}.`;
  return [
    `${formatCount(run.trials.length, 'simulated trial')}.`,
    spec.exact
      ? 'Nothing is left to chance, so one seed tells all.'
      : `${seedsOf(spec)} The 95% intervals cover chance in the workload only.`,
    ...(run.unfinished ? [`Run ${run.id} is unfinished.`] : []),
  ].join(' ');
}

export function composeInquiry(subject: InquirySubject, options: ReportOptions): ReportDocument {
  const { run, result } = subject;
  const { robustness, advice } = result;
  const study = originalStudy(subject);
  const [headline, ...rest] = (robustness ?? advice)!.verdicts.filter(({ assumption }) => !assumption);
  const caveats = rest.flatMap(({ kind, text }) => (kind === 'caveat' ? text : [])).join(' ');
  const sections: Section[] = [
    {
      heading: 'Checks',
      blocks: robustness ? [...checksFigure(robustness), ...checkDetails(robustness, run)] : [],
    },
    {
      heading: 'Remedies and their prices',
      blocks: advice ? [...table(remediesTable(advice)), ...remedyDetails(advice, run.id, run)] : [],
    },
    notes(study, options.notes),
    settings(study),
    assumptions({ ...study, runs: [run] }),
    reproduction(study),
  ];
  return {
    title: options.title?.trim() || run.name,
    byline: bylineWith([run], []),
    firstPage: [
      { heading: 'Question', blocks: [paragraph(`${run.experiment.question} ${questionOf(result)}`.trim())] },
      { heading: 'Answer', blocks: [{ kind: 'lead', text: headline.text }, ...verdictList(rest, false)] },
      restsOn(study, evidenceOf(subject), caveats),
    ],
    sections: sections.filter(({ blocks }) => blocks.length > 0),
  };
}
