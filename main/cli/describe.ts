/** Runs and analyses as paragraphs for a terminal. */
import { CUT_SHORT_NOTE, markedIfCutShort } from '@engine/analysis/basis';
import { formatCount, formatNumber, formatPoint, formatValue, pointKey } from '@engine/analysis/format';
import * as tables from '@engine/analysis/tables';
import { METRICS } from '@engine/experiment/metrics';
import { engineName } from '@engine/version';
import type { Analysis, Comparison, OomAccount, RunSummary, Verdict } from '../lab/contract';
import { bullets, oneLine, paragraph, section, table } from './layout';

export function describeProgress({ trialsDone, trialsPlanned, shard }: RunSummary): string {
  const done = trialsDone < trialsPlanned ? `${formatNumber(trialsDone)} of ` : '';
  return `${done}${formatCount(trialsPlanned, 'trial')}${shard ? ` (shard ${shard.index}/${shard.count})` : ''}`;
}

export function describeRun(run: RunSummary): string {
  const { id, name, question, status, tags, notes, error } = run;
  const lines = [
    name,
    question,
    `Run ${id}: ${status}, ${describeProgress(run)}, engine ${engineName(run)}`,
    error && `Failure: ${error.message}`,
    tags.length > 0 && `Tags: ${tags.join(', ')}`,
    notes && `Notes: ${notes}`,
  ];
  return lines.flatMap((line) => (line ? paragraph(line) : [])).join('\n');
}

export function describeVerdicts(verdicts: Verdict[]): { verdict: string; caveats: string } {
  const texts = (test: (verdict: Verdict) => boolean): string[] =>
    verdicts.filter(test).map(({ text }) => text);
  const assumed = texts(({ assumption }) => assumption === 'main').join(' ');
  const lines = [
    paragraph(texts(({ kind }) => kind === 'headline').join(' ')),
    bullets(texts(({ kind }) => kind === 'oom' || kind === 'metric')),
    assumed && paragraph(`Assumed: ${assumed}`),
  ];
  const caveats = texts(({ kind, assumption }) => kind === 'caveat' && assumption !== 'main');
  return {
    verdict: section('Verdict', lines.filter(Boolean).join('\n')),
    caveats: section('How to read this', bullets(caveats)),
  };
}

/** Every metric is shown for one sweep point. The verdict is last, where a terminal leaves it in view. */
export function describeAnalysis(analysis: Analysis, pointIndex = analysis.focus): string[] {
  if (analysis.summaries.length === 0) return ['No trial has finished.'];
  const point = analysis.points[pointIndex];
  const place = analysis.axes.length > 0 ? ` at ${formatPoint(point)}` : '';
  const atPoint = <Item extends { point: typeof point }>(items: Item[]): Item[] =>
    items.filter((item) => pointKey(item.point) === pointKey(point));
  const contrasts = atPoint(analysis.contrasts);
  const cells = atPoint(analysis.cells);
  const { verdict, caveats } = describeVerdicts(analysis.verdicts);
  const means = ['evictedPages', 'pagerBytes', 'refaultedPages', 'oomRescues', 'minFreeBytes'] as const;
  const meansTable = table({
    head: ['Metric', ...cells.map(({ variant }) => variant)],
    rows: means.map((name) => [
      METRICS[name].label,
      ...cells.map(({ metrics, totals, cutShortTrials }) =>
        name === 'minFreeBytes'
          ? formatValue(metrics[name].mean, 'bytes')
          : markedIfCutShort(formatValue(totals[name].mean, METRICS[name].unit), cutShortTrials),
      ),
    ]),
    numeric: cells.map((_, index) => index + 1),
    notes: cells.some(({ cutShortTrials }) => cutShortTrials > 0) ? [`${CUT_SHORT_NOTE}.`] : [],
  });
  return [
    ...contrasts.map((contrast) =>
      section(
        `${contrast.variant} against ${contrast.baseline}${place}`,
        [tables.comparisonTable(contrast), tables.whileAliveTable(contrast)]
          .map((each) => table(each))
          .filter(Boolean)
          .join('\n\n'),
      ),
    ),
    contrasts.length === 0 && cells.length > 0 ? section(`Means${place}`, meansTable) : '',
    section(`Measured spans${place}`, table(tables.spanTable({ ...analysis, axes: [], cells }))),
    // With one trial of each, the agreement's table already says which ran out.
    analysis.agreement?.every(({ trials }) => trials === 1)
      ? ''
      : section('OOM likelihood', table(tables.oomTable(analysis))),
    analysis.agreement
      ? section('Agreement with the device', table(tables.agreementTable(analysis.agreement)))
      : '',
    caveats,
    verdict,
  ];
}

export function describeComparison(comparison: Comparison, pointIndex?: number): string[] {
  const rows = comparison.runs.map((run) => [run.label, run.id, engineName(run), run.name]);
  const differences = table(tables.differencesTable(comparison));
  return [
    table({ head: ['Run', 'Id', 'Engine', 'Name'], rows }),
    rows.length > 1 ? section('Settings that differ', differences || 'None.') : '',
    ...describeAnalysis(comparison, pointIndex),
  ];
}

export const describeAccount = (account: OomAccount): string[] => [
  oneLine(account.headline),
  bullets(account.sentences),
  section('What happened', table(tables.timelineTable(account))),
  section('Where every page was', table(tables.memoryTable(account))),
  section('Who held most', table(tables.holdersTable(account))),
  ...account.others.map(({ variant, sentences }) =>
    section(`${variant}, with the same seed`, bullets(sentences)),
  ),
];
