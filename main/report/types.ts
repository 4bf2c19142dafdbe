import type { BaselineChoice, RunData, TrialRecord } from '@engine/analysis';
import type { SearchResult } from '@main/studies/search/types';
import type { InquiryResult, InquirySpec } from '@main/studies/shared/inquiry-types';
import type { PrecisionOutcome } from '@main/studies/precision/plan-precision';
import type { StudyCommand } from '@main/studies/study';
import type { Overrides } from '@engine/experiment/experiment';
import type { CountedCensus } from '@engine/experiment/counted-census';
import type { TrialResult } from '@engine/experiment/trial-result';
import type { Capture } from '@engine/workload/inputs';
import type { FileToWrite } from '../files/write-files';

export interface ReportRun extends RunData {
  /** As saved with the run. */
  notes?: string;
  tags?: string[];
  /** The experiment as it was run, the name of its file, and what was changed without editing it. */
  text: string;
  file: string;
  overrides: Overrides;
  createdAt?: string;
  shard?: { index: number; count: number } | null;
  unfinished?: boolean;
  /** For a run to a precision: its target, and whether it got there. */
  precision?: PrecisionOutcome | null;
  /** For a study with a command of its own. */
  command?: StudyCommand;
  /** The shipped experiment that has the same text and inputs, if one does. */
  shippedAs?: string;
  /** By its path as written. Absent if this version cannot read the run's inputs as it did. */
  loadCapture?: (path: string) => Capture;
  loadResult(trial: TrialRecord): TrialResult;
  /** Runs a trial again up to a moment; undefined if another engine made it, and then a sample serves. */
  loadCensus?(trial: TrialRecord, atMs: number): Promise<CountedCensus | undefined>;
}

/** A finished run of robustness checks or of advice, in the report of the run that it is about. */
export interface ReportedInquiry extends InquiryResult {
  id: string;
  trials: number;
}

export interface InquirySubject {
  kind: 'inquiry';
  run: ReportRun;
  spec: InquirySpec;
  result: InquiryResult;
}

export type ReportSubject =
  | InquirySubject
  | { kind: 'run'; run: ReportRun; baselineVariant?: string; inquiries?: ReportedInquiry[] }
  | { kind: 'comparison'; runs: ReportRun[]; baseline?: BaselineChoice }
  | { kind: 'search'; run: ReportRun; search: SearchResult };

export type ReportFormat = 'html' | 'markdown' | 'trials-csv' | 'series-csv' | 'png';

export interface ReportOptions {
  title?: string;
  notes?: string;
  /** With every table, chart and setting. */
  full?: boolean;
  /** For `png`: which chart, by a name from `chartNames`. The default is the first. */
  chart?: string;
  /** Index of the sweep point that charts of a single point show. The default is the analysis's focus. */
  point?: number;
  /** For `markdown`: put the images inside the one file, as for a download. */
  inlineImages?: boolean;
}

export type ReportFile = FileToWrite;
