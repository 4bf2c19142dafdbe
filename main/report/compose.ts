/** A report is a result's document, with what a reader who was not there needs around it. */
import { formatCount, formatList } from '@engine/analysis';
import { type Block, resultBlocks, section } from '@main/present';
import { traitsOf } from '@main/studies/kinds';
import { forPaper, type ReportDocument } from './document';
import { assumptions } from './sections/assumptions';
import { authorsNotes } from './sections/authors-notes';
import { deviceStory } from './sections/device-story';
import { explainedOom } from './sections/explained-oom';
import { introduction, runDoubts } from './sections/introduction';
import { reproduction } from './sections/reproduction';
import { settings } from './sections/settings';
import { costsAtPoint, followUpBlocks, ownBlocks } from './sections/studies';
import { runsOf, type ReportFigures, figuresOf } from './figures';
import type { ReportOptions, ReportRun, ReportSubject } from './types';

function bylineOf(runs: ReportRun[]): string {
  const trials = runs.reduce((sum, run) => sum + run.trials.length, 0);
  const versions = formatList([...new Set(runs.map(({ engineVersion }) => engineVersion))]);
  const today = new Date().toISOString().slice(0, 'YYYY-MM-DD'.length);
  return `${today} · Simulated with VMO Lab, engine ${versions} · ${formatCount(trials, 'trial')}`;
}

function defaultTitle(runs: ReportRun[]): string {
  const names = [...new Set(runs.map(({ name }) => name))];
  if (runs.length === 1) return names[0];
  const shared = [names, runs.map(({ experiment }) => experiment.name)].find(
    (each) => new Set(each).size === 1,
  );
  return shared
    ? `${shared[0]}: ${runs.length} runs compared`
    : `${formatCount(runs.length, 'run')} compared`;
}

async function resultOf(figures: ReportFigures): Promise<Block[]> {
  const { analysis, point, bands, found, followUps, runs } = figures;
  if (found && !traitsOf(found).isComparable) return ownBlocks(found, runs[0]);
  if (found)
    return [...ownBlocks(found, runs[0]), ...costsAtPoint(figures), ...(await explainedOom(figures))];
  const own = resultBlocks(analysis, { point, bands });
  return [
    ...own.filter(({ kind }) => kind !== 'detail'),
    ...followUpBlocks(followUps, runs[0]),
    ...(await explainedOom(figures)),
    ...own.filter(({ kind }) => kind === 'detail'),
  ];
}

export async function compose(subject: ReportSubject, options: ReportOptions): Promise<ReportDocument> {
  const runs = runsOf(subject);
  const figures = figuresOf(subject, options.point);
  const result = await resultOf(figures);
  const { title, notes, full = false } = options;
  const blocks = [
    ...introduction(figures),
    ...result.filter(({ kind }) => kind !== 'detail'),
    ...runDoubts(runs),
    ...authorsNotes(runs, notes),
    ...result.filter(({ kind }) => kind === 'detail'),
    ...deviceStory(figures),
    ...section('appendix', 'Appendix', [
      ...assumptions({ ...figures, runs }),
      ...settings(figures, full),
      ...reproduction(figures),
    ]),
  ];
  return {
    title: title?.trim() || defaultTitle(runs),
    byline: bylineOf(runs),
    blocks: forPaper(blocks, full),
    hasContents: full,
  };
}
