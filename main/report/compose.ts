import { formatCount, formatList } from '@engine/analysis';
import type { ReportDocument } from './document';
import { explainedOom } from './sections/explained-oom';
import { mainCharts, notes, question, runsCompared, sweep, tables, verdict } from './sections/findings';
import { assumptions, reproduction, settings } from './sections/provenance';
import type { Study } from './study';
import type { ReportOptions } from './types';

function bylineOf({ runs, analysis, search }: Study): string {
  const trials = runs.reduce((sum, run) => sum + run.trials.length, 0);
  const { points, variants } = analysis;
  const parts = [
    formatCount(trials, 'trial'),
    runs.length > 1 ? formatCount(runs.length, 'run') : formatCount(variants.length, 'variant'),
    ...(points.length > 1 ? [formatCount(points.length, search ? 'value' : 'sweep point')] : []),
    `engine ${formatList([...new Set(runs.map(({ engineVersion }) => engineVersion))])}`,
  ];
  return `Simulated with VMO Lab · ${parts.join(' · ')}`;
}

function defaultTitle({ runs }: Study): string {
  const names = [...new Set(runs.map(({ name }) => name))];
  if (runs.length === 1) return names[0];
  return names.length === 1
    ? `${names[0]}: ${runs.length} runs compared`
    : `${formatCount(runs.length, 'run')} compared`;
}

/** The sections of a report, in their order. Those with nothing to say are left out. */
export async function compose(study: Study, options: ReportOptions): Promise<ReportDocument> {
  const sections = [
    question(study),
    ...('differences' in study.analysis ? [runsCompared(study.analysis)] : []),
    verdict(study),
    notes(study, options.notes),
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
    sections: sections.filter(({ blocks }) => blocks.length > 0),
  };
}
