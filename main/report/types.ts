import type { BaselineChoice, RunData, TrialRecord } from '@engine/analysis';
import type { KindAndResult } from '@main/studies/blocks';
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
  /** If the run is a study. */
  found?: KindAndResult | null;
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

/** A finished study of a plain run's answer, or a note that it cannot be read. */
export type FollowUp = { id: string } & ((KindAndResult & { trials: number }) | { damageNote: string });

export type ReportSubject =
  | { kind: 'run'; run: ReportRun; baselineVariant?: string; followUps?: FollowUp[] }
  | { kind: 'comparison'; runs: ReportRun[]; baseline?: BaselineChoice };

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
