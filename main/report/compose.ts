import type { ChartSpec } from '@main/charts';
import { engineName } from '@engine/version';
import { formatCount, formatList } from '@engine/analysis';
import type { ReportDocument, Section } from './document';
import { explainedOom } from './sections/explained-oom';
import { assumptions } from './sections/assumptions';
import {
  deviceAgreement,
  furtherFindings,
  mainCharts,
  notes,
  runsCompared,
  sweep,
  tables,
} from './sections/findings';
import { firstPage, leadChart } from './sections/first-page';
import { inquirySections } from './sections/inquiries';
import { reproduction } from './sections/reproduction';
import { settings } from './sections/settings';
import type { Study } from './study';
import type { ReportOptions, ReportRun } from './types';

/** `extent` says how many variants, runs or points there are. */
export function bylineWith(runs: ReportRun[], extent: string[]): string {
  const trials = runs.reduce((sum, run) => sum + run.trials.length, 0);
  const parts = [
    formatCount(trials, 'trial'),
    ...extent,
    `engine ${formatList([...new Set(runs.map(engineName))])}`,
  ];
  const today = new Date().toISOString().slice(0, 'YYYY-MM-DD'.length);
  return `${today} · Simulated with VMO Lab · ${parts.join(' · ')}`;
}

const bylineOf = ({ runs, analysis: { points, variants }, search }: Study): string =>
  bylineWith(runs, [
    runs.length > 1 ? formatCount(runs.length, 'run') : formatCount(variants.length, 'variant'),
    ...(points.length > 1 ? [formatCount(points.length, search ? 'value' : 'sweep point')] : []),
  ]);

function defaultTitle({ runs }: Study): string {
  const names = [...new Set(runs.map(({ name }) => name))];
  if (runs.length === 1) return names[0];
  const shared = [names, runs.map(({ experiment }) => experiment.name)].find(
    (each) => new Set(each).size === 1,
  );
  return shared
    ? `${shared[0]}: ${runs.length} runs compared`
    : `${formatCount(runs.length, 'run')} compared`;
}

/** A chart is shown once. */
const without = (chart: ChartSpec, { heading, blocks }: Section): Section => ({
  heading,
  blocks: blocks.flatMap((block): Section['blocks'] => {
    if (block.kind !== 'charts') return [block];
    const charts = block.charts.filter((other) => other !== chart);
    return charts.length > 0 ? [{ ...block, charts }] : [];
  }),
});

/** The sections of a report, in their order. Those with nothing to say are left out. */
export async function compose(study: Study, options: ReportOptions): Promise<ReportDocument> {
  const chart = leadChart(study);
  const sections = [
    ...('differences' in study.analysis ? [runsCompared(study.analysis)] : []),
    furtherFindings(study),
    notes(study, options.notes),
    ...inquirySections(study.inquiries, study.runs[0]),
    deviceAgreement(study),
    mainCharts(study),
    tables(study),
    sweep(study),
    await explainedOom(study),
    settings(study),
    assumptions(study),
    reproduction(study),
  ];
  return {
    title: options.title?.trim() || defaultTitle(study),
    byline: bylineOf(study),
    firstPage: firstPage(study, chart),
    sections: sections.map((section) => without(chart, section)).filter(({ blocks }) => blocks.length > 0),
  };
}
