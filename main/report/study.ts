/** The figures and charts behind a report, whatever its subject. */
import { type Analysis, analyseRun, type Comparison, compareRuns, type TimeBands } from '@engine/analysis';
import { type SearchResult } from '@main/studies/search/types';
import { gridBands } from '@engine/analysis/bands';
import { baselineFirst, gridOfComparison } from '@engine/analysis/compare/compare-runs';
import { type Grid, gridOf } from '@engine/analysis/groups';
import type { InquirySpec } from '@main/studies/shared/inquiry-types';
import { InputError } from '@engine/input/input-error';
import { chartCatalogue, type ChartSpec } from '@main/charts';
import { searchChart } from '@main/studies/search/search-chart';
import type { ReportedInquiry, ReportRun, ReportSubject } from './types';

export interface Study {
  /** The baseline first. */
  runs: ReportRun[];
  grid: Grid;
  analysis: Analysis | Comparison;
  search: SearchResult | null;
  /** Those that are about this run. */
  inquiries: ReportedInquiry[];
  /** Set if these are the unchanged trials of a run of robustness checks or of advice. */
  inquiry?: InquirySpec;
  /** Index of the sweep point that is shown in detail. */
  point: number;
  bands: TimeBands;
}

export const runsOf = (subject: ReportSubject): ReportRun[] =>
  subject.kind === 'comparison' ? baselineFirst(subject.runs, subject.baseline) : [subject.run];

function analysed(subject: ReportSubject): Pick<Study, 'grid' | 'analysis'> {
  if (subject.kind === 'comparison') {
    const { runs, baseline } = subject;
    return { grid: gridOfComparison(runs, baseline), analysis: compareRuns(runs, baseline) };
  }
  const baseline = subject.kind === 'run' ? subject.baselineVariant : undefined;
  return { grid: gridOf(subject.run, baseline), analysis: analyseRun(subject.run, baseline) };
}

export function studyOf(subject: ReportSubject, chosenPoint?: number): Study {
  const runs = runsOf(subject);
  const empty = runs.find(({ trials }) => trials.length === 0);
  if (empty) {
    throw new InputError({
      message: `The run "${empty.name}" has no finished trial to report.`,
      suggestion: 'Resume it first.',
    });
  }
  const { grid, analysis } = analysed(subject);
  const point = chosenPoint ?? analysis.focus;
  return {
    runs,
    grid,
    analysis,
    point,
    bands: gridBands(grid, point),
    search: subject.kind === 'search' ? subject.search : null,
    inquiries: (subject.kind === 'run' && subject.inquiries) || [],
  };
}

/** A search's values have unequal seeds, so its own chart stands in for those of a sweep. */
export function chartsOf({ search, analysis, point, bands }: Study): ChartSpec[] {
  const { agreement, headline, overTime, sweep, spans, others } = chartCatalogue(analysis, { point, bands });
  if (search) return [searchChart(search), ...headline, ...overTime, ...spans];
  return [...agreement, ...headline, ...overTime, ...sweep, ...spans, ...others];
}
