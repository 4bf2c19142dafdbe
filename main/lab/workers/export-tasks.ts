import { basename, dirname } from 'node:path';
import { pointKey, type BaselineChoice } from '@engine/analysis';
import { countedCensusAt } from '@engine/experiment/counted-census';
import type { Cell } from '@engine/experiment/experiment';
import { runTrial } from '@engine/experiment/run-trial';
import { isThisEngine } from '@engine/version';
import { buildReport, chartNames, writeFilesAtomically } from '../../report';
import type { FollowUp, ReportFormat, ReportOptions, ReportRun, ReportSubject } from '../../report/types';
import { unpackTrial } from '../../store/trial-packing';
import { runFileText } from '../exchange/run-file-writer';
import { fetchTrial, reportRuns, type Loan } from '../results/lent-runs';
import { reproduces } from '../running/reproduction';
import { answerOf, commandOf } from '../studies/study-run';
import { unshare, type SharedInputs } from './shared-inputs';

interface Subject {
  loan: Loan;
  baseline?: BaselineChoice;
  /** By run, for those that can be simulated again. */
  replays?: Replays;
  /** By run: the name of the shipped experiment that it is a run of, unchanged. */
  shippedNames?: Map<string, string | undefined>;
  followUps?: FollowUp[];
}

export type Replays = Map<string, { inputs: SharedInputs; cells: Cell[] }>;

function withReplay(run: ReportRun, { line }: Loan, replays?: Replays): ReportRun {
  const replay = replays?.get(run.id);
  if (!replay) return run;
  return {
    ...run,
    loadCapture: (path) => unshare(replay.inputs).captures[path],
    async loadCensus({ variant, point, seed }, atMs) {
      const index = replay.cells.findIndex(
        (each) => each.variant === variant && pointKey(each.point) === pointKey(point),
      );
      if (index < 0) return undefined;
      const { scenario } = replay.cells[index];
      const inputs = unshare(replay.inputs);
      if (!isThisEngine(run)) {
        const variants = run.experiment.variants.length;
        const key = { point: Math.floor(index / variants), variant: index % variants, seed };
        const saved = unpackTrial(fetchTrial(line, run.id, key));
        if (!reproduces(saved, runTrial(scenario, inputs, seed))) return undefined;
      }
      return countedCensusAt(scenario, inputs, seed, atMs);
    },
  };
}

async function subjectOf({
  loan,
  baseline,
  replays,
  shippedNames,
  followUps,
}: Subject): Promise<ReportSubject> {
  const answers = await Promise.all(loan.runs.map(answerOf));
  const runs = reportRuns(loan).map((run, index): ReportRun => {
    const { createdAt, shard, status } = loan.runs[index].record;
    const shippedAs = shippedNames?.get(run.id);
    const found = answers[index];
    const command = commandOf(loan.runs[index].definition);
    const unfinished = status !== 'completed';
    return { ...withReplay(run, loan, replays), createdAt, shard, unfinished, shippedAs, found, command };
  });
  if (runs.length > 1) return { kind: 'comparison', runs, baseline };
  return { kind: 'run', run: runs[0], baselineVariant: baseline?.variant, followUps };
}

export const listCharts = async (task: Subject): Promise<string[]> => chartNames(await subjectOf(task));

export interface ExportTask extends Subject {
  format: ReportFormat;
  path: string;
  options: ReportOptions;
}

/** Answers with the paths written. */
export async function writeExport({ format, path, options, ...subject }: ExportTask): Promise<string[]> {
  return writeFilesAtomically(
    dirname(path),
    await buildReport(await subjectOf(subject), format, basename(path), options),
  );
}

/** Those of the lent runs that `inquiryIds` names are taken along with the others. */
export const writeRunFile = ({
  loan,
  inquiryIds,
  path,
}: {
  loan: Loan;
  inquiryIds: string[];
  path: string;
}): Promise<string[]> =>
  writeFilesAtomically(dirname(path), [{ name: basename(path), content: runFileText(loan, inquiryIds) }]);

/** Throws if any is damaged. */
export function openEveryTrial({ loan }: { loan: Loan }): null {
  for (const { record, trials } of loan.runs) {
    for (const trial of trials) unpackTrial(fetchTrial(loan.line, record.id, trial));
  }
  return null;
}
