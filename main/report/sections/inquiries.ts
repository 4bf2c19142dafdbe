/** What robustness checks and advice found, in their own reports and in that of the run that they are about. */
import { formatCount } from '@engine/analysis';
import { atPoint } from '@main/studies/shared/phrases';
import type { Advice, Robustness } from '@main/studies/shared/inquiry-types';
import { checksTable, remediesTable } from '@main/studies/shared/inquiry-tables';
import type { Verdict } from '@engine/analysis/types';
import { checksChart } from '@main/studies/robustness/checks-chart';
import { repeatFlags } from '../../files/run-flags';
import { shellWord } from '../../files/shell-words';
import { type Block, charts, paragraph, type Section, subheading, table, textTable } from '../document';
import type { ReportedInquiry, ReportRun } from '../types';

/** Stands in for one that cannot be read, and has no results. */
export interface DamagedInquiry extends ReportedInquiry {
  damageNote: string;
}

const CHECKS_HEADING = 'Does the answer hold?';
const REMEDIES_HEADING = 'What should change?';

/** On a run's first page, each study keeps to about three lines. */
const SUMMARY_CHARACTERS = 330;

export function verdictList(verdicts: Verdict[], caveats: boolean): Block[] {
  const items = verdicts
    .filter(({ kind, assumption }) => (kind === 'caveat') === caveats && !assumption)
    .map(({ text }) => text);
  return items.length > 0 ? [{ kind: 'list', items, muted: caveats }] : [];
}

/** Whole sentences while they fit, and always the first. */
function opening(text: string, heading: string): string {
  let left = SUMMARY_CHARACTERS;
  const sentences = text.split(/(?<=\.) (?=\p{Lu}|\d)/u);
  const kept = sentences.filter((sentence, index) => (left -= sentence.length) >= 0 || index === 0);
  return [...kept, ...(kept.length < sentences.length ? [`“${heading}” has the rest.`] : [])].join(' ');
}

/** For the first page of the run that they are about. */
export function inquirySummaries(
  inquiries: (ReportedInquiry | DamagedInquiry)[],
): [name: string, text: string][] {
  return inquiries.flatMap((inquiry): [string, string][] => {
    if ('damageNote' in inquiry) return [['Note', inquiry.damageNote]];
    const { robustness, advice } = inquiry;
    if (robustness) {
      const { metricLabel, variant, baseline, point, verdicts } = robustness;
      const finding = `${metricLabel} of ${variant} against ${baseline}${atPoint(point)}, with one change at a time.`;
      return [['Does it hold?', `${finding} ${opening(verdicts[0].text, CHECKS_HEADING)}`]];
    }
    if (!advice) return [];
    const real = advice.remedies.slice(1).filter(({ kind }) => kind !== 'hypothetical');
    const others = real.length > 0 ? ` Also confirmed: ${real.map(({ label }) => label).join('; ')}.` : '';
    return [['What to change', opening(advice.verdicts[0].text + others, REMEDIES_HEADING)]];
  });
}

function repeating(
  what: string,
  example: Parameters<typeof repeatFlags>[0],
  { shippedAs }: ReportRun,
): Block[] {
  const flags = repeatFlags(example);
  return shippedAs
    ? [
        paragraph(`This repeats ${what}:`),
        { kind: 'code', text: `vmolab run ${shellWord(shippedAs)} ${flags}` },
      ]
    : [paragraph(`To repeat ${what}, run the experiment with these flags:`), { kind: 'code', text: flags }];
}

export const checksFigure = (robustness: Robustness): Block[] =>
  charts(robustness.checks.length > 0 ? [checksChart(robustness)] : []);

export function checkDetails(robustness: Robustness, run: ReportRun): Block[] {
  const [first] = robustness.checks;
  if (!first) return [];
  return [
    ...table(checksTable(robustness)),
    ...repeating(`the first check, with ${first.label}`, first, run),
  ];
}

export function remedyDetails({ remedies }: Advice, id: string, run: ReportRun): Block[] {
  const [best] = remedies;
  if (!best) return [];
  const rows = remedies.flatMap(({ label, bootArguments }) =>
    bootArguments ? [[label, bootArguments]] : [],
  );
  return [
    ...table(textTable(['Remedy', 'Kernel arguments'], rows), 'To paste into a product'),
    subheading('To try one'),
    ...repeating(`the best remedy, ${best.label}`, best, run),
    paragraph(
      'Where the advice is saved, this prints an experiment that runs a remedy, by its place in the table:',
    ),
    { kind: 'code', text: `vmolab show ${id} --remedy 1` },
  ];
}

/** For the later pages of the run that they are about. */
export function inquirySections(inquiries: ReportedInquiry[], run: ReportRun): Section[] {
  return inquiries.flatMap(({ id, trials, robustness, advice }): Section[] => {
    const { verdicts = [] } = robustness ?? advice ?? {};
    const said = [
      paragraph(`From ${formatCount(trials, 'trial')} of their own, saved as run ${id}.`),
      ...verdictList(verdicts, false),
      ...verdictList(verdicts, true),
    ];
    if (robustness) {
      const blocks = [...said, ...checksFigure(robustness), ...checkDetails(robustness, run)];
      return [{ heading: CHECKS_HEADING, blocks }];
    }
    if (!advice) return [];
    const blocks = [...said, ...table(remediesTable(advice)), ...remedyDetails(advice, id, run)];
    return [{ heading: REMEDIES_HEADING, blocks }];
  });
}
