import { readFile } from 'node:fs/promises';
import type { Cell } from '@engine/experiment/experiment';
import { traitsOf } from '@main/studies/kinds';
import type { FollowUp } from '../../report/types';
import type { Handlers, LabContext } from '../context';
import type { ExportFormat, Request } from '../contract';
import { LabError, toErrorData } from '../contract/errors';
import { FileBroker } from '../file-broker';
import { replaceFile, safeFileName } from '../file-writing';
import { lend, resolveBaseline } from '../results/lend';
import { replayIfPossible } from '../running/replay';
import { findRun, type SavedRun } from '../saved-runs';
import type { ExportTask, Replays } from '../workers/export-tasks';
import { Pools } from '../workers/pools';
import { inquiriesToExport } from './exported-inquiries';
import { damageNotes, inquiriesToReport } from './reported-inquiries';
import { shippedTwin } from './shipped-twin';

type ReportRequest = Request<'exportRuns'> & { format: keyof typeof REPORTS };

const REPORTS: Record<Exclude<ExportFormat, 'json'>, { built: ExportTask['format']; ending: string }> = {
  html: { built: 'html', ending: '.html' },
  pdf: { built: 'html', ending: '.pdf' },
  md: { built: 'markdown', ending: '.md' },
  csv: { built: 'trials-csv', ending: '.csv' },
  'series-csv': { built: 'series-csv', ending: '-series.csv' },
  png: { built: 'png', ending: '.png' },
};

/** A run that is named twice is exported once. */
const distinct = (lab: LabContext, ids: string[]): string[] => [
  ...new Set(ids.map((id) => findRun(lab, id).id)),
];

/** With these, a report can show what the other variants held at the very moment of an OOM. */
async function replaysOf(lab: LabContext, runs: SavedRun[]): Promise<Replays> {
  const replays: Replays = new Map();
  for (const run of runs) {
    const replay = await replayIfPossible(lab, run);
    if (!replay) continue;
    const { inputs, cellOf } = replay;
    const { cells, variants } = run.definition.experiment;
    const cellAt = (index: number): Cell =>
      cellOf({ point: Math.floor(index / variants.length), variant: index % variants.length });
    replays.set(run.record.id, { inputs, cells: cells.map((_, index) => cellAt(index)) });
  }
  return replays;
}

async function write(
  lab: LabContext,
  request: ReportRequest,
  followUps: FollowUp[],
  path: string,
  inlineImages: boolean,
): Promise<string[]> {
  const { ids, format, baseline, ...options } = request;
  const task = {
    format: REPORTS[format].built,
    path,
    baseline: resolveBaseline(lab, baseline),
    options: { ...options, inlineImages },
  };
  const explains = task.format === 'html' || task.format === 'markdown';
  return lend(lab, distinct(lab, ids), async (loan, transfer) => {
    const reported = explains ? loan.runs : [];
    const replays = await replaysOf(
      lab,
      reported.filter(({ record }) => traitsOf(record).isComparable),
    );
    const shippedNames = new Map<string, string | undefined>();
    for (const run of reported) shippedNames.set(run.record.id, await shippedTwin(lab, run));
    return lab
      .part(Pools)
      .run(
        'chores',
        ['exports', 'writeExport'],
        { ...task, loan, replays, shippedNames, followUps },
        transfer,
      );
  });
}

/** Answers with notes on what was left out. */
async function writeJson(lab: LabContext, runIds: string[], path: string): Promise<string[]> {
  const { ids, notes } = await inquiriesToExport(lab, runIds);
  await lend(lab, [...runIds, ...ids], (loan, transfer) =>
    lab.part(Pools).run('chores', ['exports', 'writeRunFile'], { loan, inquiryIds: ids, path }, transfer),
  );
  return notes;
}

export const EXPORT_HANDLERS = {
  async listCharts(lab, { ids, baseline }) {
    const task = {
      baseline: resolveBaseline(lab, baseline),
      followUps: await inquiriesToReport(lab, distinct(lab, ids)),
    };
    return lend(lab, distinct(lab, ids), (loan, transfer) =>
      lab.part(Pools).run('chores', ['exports', 'listCharts'], { ...task, loan }, transfer),
    );
  },

  async exportRuns(lab, asked) {
    const runs = asked.ids.map((id) => findRun(lab, id));
    const { format, title, chart } = asked;
    const { printPdf } = lab.options;
    if (format === 'pdf' && !printPdf) {
      throw new LabError(
        'unavailable',
        'A PDF needs Electron, which is not available here. Export HTML instead, and print it to PDF from a browser.',
      );
    }
    const subject = title ?? (runs.length > 1 ? 'comparison' : runs[0].name);
    const stem = safeFileName(
      [subject.slice(0, 40), format === 'png' && chart].filter(Boolean).join(' '),
    ).toLowerCase();
    const broker = lab.part(FileBroker);
    if (format === 'json') {
      const path = broker.scratchPath(`${stem}.json`);
      const notes = await writeJson(lab, distinct(lab, asked.ids), path);
      return { ...broker.offer(path), ...(notes.length > 0 && { notes }) };
    }
    const request = { ...asked, format, ids: runs.map(({ id }) => id) };
    const path = broker.scratchPath(stem + REPORTS[format].ending);
    const isDrawn = ['html', 'markdown', 'png'].includes(REPORTS[format].built);
    const inquiries = isDrawn ? await inquiriesToReport(lab, distinct(lab, request.ids)) : [];
    const notes = damageNotes(inquiries);
    await write(lab, request, inquiries, path, true).catch((error: unknown) => {
      const { kind, message } = toErrorData(error);
      // The chart that was asked for may be the damaged run's.
      throw kind === 'input' && chart && notes.length > 0
        ? new LabError(kind, [message, ...notes].join(' '))
        : error;
    });
    if (format === 'pdf' && printPdf) await replaceFile(path, await printPdf(await readFile(path, 'utf8')));
    // On disk, Markdown has its images in files that are named after it.
    const file = broker.offer(
      path,
      format === 'md' ? { writeTo: (target) => write(lab, request, inquiries, target, false) } : {},
    );
    return notes.length > 0 ? { ...file, notes } : file;
  },
} satisfies Handlers;
