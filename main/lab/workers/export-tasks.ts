import { basename, dirname } from 'node:path';
import type { BaselineChoice } from '@engine/analysis';
import { buildReport, chartNames, writeFilesAtomically } from '../../report';
import type { ReportFormat, ReportOptions, ReportSubject } from '../../report/types';
import { runFileText } from '../exchange/run-file-writer';
import { writing } from '../file-writing';
import { reportRuns, type Loan } from '../results/lent-runs';
import { search } from './analysis-tasks';

interface Subject {
  loan: Loan;
  baseline?: BaselineChoice;
}

function subjectOf({ loan, baseline }: Subject): ReportSubject {
  const runs = reportRuns(loan);
  if (runs.length > 1) return { kind: 'comparison', runs, baseline };
  const result = search({ loan });
  return result
    ? { kind: 'search', run: runs[0], search: result }
    : { kind: 'run', run: runs[0], baselineVariant: baseline?.variant };
}

export const listCharts = (task: Subject): string[] => chartNames(subjectOf(task));

export interface ExportTask extends Subject {
  format: ReportFormat | 'json';
  path: string;
  options: ReportOptions;
}

/** Answers with the paths written. */
export async function writeExport({ format, path, options, ...subject }: ExportTask): Promise<string[]> {
  const name = basename(path);
  const files =
    format === 'json'
      ? [{ name, content: runFileText(subject.loan) }]
      : await buildReport(subjectOf(subject), format, name, options);
  return writing(path, () => writeFilesAtomically(dirname(path), files));
}
