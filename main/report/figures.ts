/** The figures and charts behind a report, whatever its subject. */
import { type Analysis, analyseRun, type Comparison, compareRuns, type TimeBands } from '@engine/analysis';
import { gridBands } from '@engine/analysis/bands';
import { baselineFirst, gridOfComparison } from '@engine/analysis/compare/compare-runs';
import { type Grid, gridOf } from '@engine/analysis/groups';
import { InputError } from '@engine/input/input-error';
import { chartCatalogue, type ChartSpec } from '@main/charts';
import { isReported, type KindAndResult, studyCharts } from '@main/studies/blocks';
import { traitsOf } from '@main/studies/kinds';
import type { FollowUp, ReportRun, ReportSubject } from './types';

export interface ReportFigures {
  /** The baseline first. */
  runs: ReportRun[];
  grid: Grid;
  analysis: Analysis | Comparison;
  /** Set if the subject is a study with an answer of its own. */
  found: KindAndResult | null;
  followUps: FollowUp[];
  /** Index of the sweep point that is shown in detail. */
  point: number;
  bands: TimeBands;
}

export const runsOf = (subject: ReportSubject): ReportRun[] =>
  subject.kind === 'comparison' ? baselineFirst(subject.runs, subject.baseline) : [subject.run];

function ownAnswerOf(subject: ReportSubject): KindAndResult | null {
  const found = subject.kind === 'run' && subject.run.found;
  return found && !traitsOf(found).hasWholeGrid ? found : null;
}

/** Trials of many different systems cannot be analysed together, so only those whose settings are reported stay. */
function analysable(subject: ReportSubject): ReportSubject {
  const found = ownAnswerOf(subject);
  if (subject.kind !== 'run' || !found || traitsOf(found).isComparable) return subject;
  const { run } = subject;
  const cells = run.experiment.cells.filter(({ point }) => isReported(found, point));
  const trials = run.trials.filter(({ point }) => isReported(found, point));
  if (trials.length === 0) {
    throw new InputError({
      message: `The run "${run.name}" has not got far enough to report.`,
      suggestion: 'Resume it first.',
    });
  }
  const axes = run.experiment.axes.map(({ name }) => ({ name, values: [cells[0].point[name]] }));
  return { ...subject, run: { ...run, experiment: { ...run.experiment, axes, cells }, trials } };
}

function analysed(subject: ReportSubject): Pick<ReportFigures, 'grid' | 'analysis'> {
  if (subject.kind === 'comparison') {
    const { runs, baseline } = subject;
    return { grid: gridOfComparison(runs, baseline), analysis: compareRuns(runs, baseline) };
  }
  const baseline = subject.baselineVariant;
  return { grid: gridOf(subject.run, baseline), analysis: analyseRun(subject.run, baseline) };
}

export function figuresOf(whole: ReportSubject, chosenPoint?: number): ReportFigures {
  const subject = analysable(whole);
  const runs = runsOf(subject);
  const empty = runs.find(({ trials }) => trials.length === 0);
  if (empty) {
    throw new InputError({
      message: `The run "${empty.name}" has no finished trial to report.`,
      suggestion: 'Resume it first.',
    });
  }
  const { grid, analysis } = analysed(subject);
  const point = (subject === whole ? chosenPoint : undefined) ?? analysis.focus;
  return {
    runs,
    grid,
    analysis,
    point,
    bands: gridBands(grid, point),
    found: ownAnswerOf(subject),
    followUps: (subject.kind === 'run' && subject.followUps) || [],
  };
}

/** A study's values have unequal seeds, so its own charts stand in for those of a sweep. */
export function chartsOf(subject: ReportSubject, chosenPoint?: number): ChartSpec[] {
  const found = ownAnswerOf(subject);
  if (found && !traitsOf(found).isComparable) return studyCharts(found);
  const { analysis, point, bands, followUps } = figuresOf(subject, chosenPoint);
  const { agreement, headline, overTime, sweep, spans, others } = chartCatalogue(analysis, { point, bands });
  if (found) return [...studyCharts(found), ...headline, ...overTime, ...spans];
  const following = followUps.flatMap((each) => ('damageNote' in each ? [] : studyCharts(each)));
  return [...agreement, ...headline, ...overTime, ...sweep, ...spans, ...others, ...following];
}
