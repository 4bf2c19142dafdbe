/** `export` and `import`. */
import { existsSync, statSync } from 'node:fs';
import { dirname, extname, parse } from 'node:path';
import { formatList, formatPoint } from '@engine/analysis/format';
import { InputError } from '@engine/input/input-error';
import { pathWord } from '../../files/shell-words';
import type { ExportFormat, ImportedRun, Request } from '../../lab/contract';
import { flagOf, IMPORT_OPTIONS } from '../../lab/import-options';
import { chooseBaseline, choosePoint, chooseTrial } from '../choices';
import { describeProgress } from '../describe';
import { bullets, oneLine } from '../layout';
import { withProgress } from '../progress';
import type { Command, Session } from '../session';
import { inform } from '../terminal';
import type { ViewOptions } from './results';

const FORMATS = new Map<string, ExportFormat>([
  ['.html', 'html'],
  ['.htm', 'html'],
  ['.pdf', 'pdf'],
  ['.md', 'md'],
  ['.csv', 'csv'],
  ['.json', 'json'],
  ['.png', 'png'],
]);

interface ExportPlan {
  path: string;
  format: ExportFormat;
}

const refuse = (key: string, message: string): InputError => new InputError({ key, message });

/** Finds what is wrong with a destination before any work is done for it. */
export function planExport(
  path: string,
  { series, chart }: { series?: boolean; chart?: string } = {},
): ExportPlan {
  const format = FORMATS.get(extname(path).toLowerCase());
  if (!format) throw refuse('--output', `the name must end in one of ${[...FORMATS.keys()].join(', ')}`);
  if (series && format !== 'csv') throw refuse('--series', 'it needs an output that ends in .csv');
  if (chart && format !== 'png') throw refuse('--chart', 'it needs an output that ends in .png');
  const isFolder = (name: string): boolean => existsSync(name) && statSync(name).isDirectory();
  if (!isFolder(dirname(path))) throw refuse('--output', `there is no folder ${dirname(path)}`);
  if (isFolder(path)) throw refuse('--output', `${path} is a folder`);
  return { path, format: series ? 'series-csv' : format };
}

/** Answers with the paths written. */
export async function exportTo(
  { lab, call, full }: Session,
  { path, format }: ExportPlan,
  request: Omit<Request<'exportRuns'>, 'format'>,
): Promise<string[]> {
  const file = await call('exportRuns', { ...request, format, full });
  for (const note of file.notes ?? []) inform(`warning: ${oneLine(note)}`);
  return lab.files.saveAs(file.id, path);
}

interface ExportOptions extends ViewOptions {
  output?: string;
  title?: string;
  notes?: string;
  series?: boolean;
  chart?: string;
  listCharts?: boolean;
  trace?: boolean;
  seed?: number;
  variant?: string;
}

const TRACE_FLAGS = ['seed', 'variant'] as const;
const OTHER_FLAGS = ['series', 'chart', 'listCharts', 'title', 'notes', 'baseline'] as const;

const exportTrace: Command<ExportOptions> = async (session, names, options) => {
  const { lab, call, answer } = session;
  const { output } = options;
  const clash = OTHER_FLAGS.find((name) => options[name] !== undefined);
  if (clash) throw refuse(flagOf(clash), 'it does not go with --trace');
  if (names.length > 1) throw refuse('--trace', 'a trace is of one run');
  if (output === undefined) throw refuse('--output', 'name the file to write, such as trace.json');
  if (extname(output).toLowerCase() !== '.json')
    throw refuse('--trace', 'it needs an output that ends in .json');
  const { path } = planExport(output);
  const run = await call('getRun', { id: names[0] });
  const { point, seed, variant } = await chooseTrial(session, run, options);
  const request = { id: run.id, point, seed, variant: options.variant && variant };
  const { file, variants, notes } = await call('exportTrace', request);
  const written = await lab.files.saveAs(file.id, path);
  const at = formatPoint(run.points[point]);
  answer({ written, seed, point: run.points[point], variants, notes }, () => [
    oneLine(`Wrote ${written[0]}: seed ${seed} of ${formatList(variants)}${at && `, at ${at}`}.`),
    bullets(notes),
  ]);
};

export const exportRuns: Command<ExportOptions> = async (session, names, options) => {
  if (options.trace) return exportTrace(session, names, options);
  const stray = TRACE_FLAGS.find((name) => options[name] !== undefined);
  if (stray) throw refuse(flagOf(stray), 'it needs --trace');
  const { call, answer } = session;
  const { output, title, notes, chart, listCharts } = options;
  if (output === undefined && !listCharts)
    throw refuse('--output', 'name the file to write, such as report.html');
  const plan = output === undefined || listCharts ? undefined : planExport(output, options);
  const runs = await Promise.all(names.map((id) => call('getRun', { id })));
  const subject = {
    ids: runs.map(({ id }) => id),
    baseline: await chooseBaseline(session, options.baseline, runs),
  };
  if (!plan) {
    const charts = await call('listCharts', subject);
    return answer(charts, () => [charts.join('\n')]);
  }
  const { points } = options.point && runs.length > 1 ? await call('compareRuns', subject) : runs[0];
  const point = choosePoint(options.point, points);
  const written = await exportTo(session, plan, { ...subject, title, notes, chart, point });
  answer({ written }, () => [written.map((path) => `Wrote ${oneLine(path)}`).join('\n')]);
};

const OUTCOMES: Record<ImportedRun['outcome'], string> = {
  added: 'Added',
  duplicate: 'Already saved:',
  extended: 'Added trials to',
  merged: 'Merged the shards into',
};

const describeImported = ({ run, outcome }: ImportedRun): string =>
  oneLine(`${OUTCOMES[outcome]} run ${run.id}, "${run.name}": ${run.status}, ${describeProgress(run)}.`);

/** An import that is over within this time needs no progress bar. */
const QUICK_IMPORT_MS = 1000;

type ImportFlags = { output?: string; force?: boolean; maps?: string } & Partial<
  Record<keyof typeof IMPORT_OPTIONS, string>
>;

export const importFiles: Command<ImportFlags> = async ({ lab, answer, command }, paths, flags) => {
  const { output, force, maps } = flags;
  const names = Object.keys(IMPORT_OPTIONS) as (keyof typeof IMPORT_OPTIONS)[];
  const options = Object.fromEntries(names.map((name) => [name, flags[name]]));
  const barFromMs = Date.now() + QUICK_IMPORT_MS;
  const outcome = await withProgress(
    lab,
    ({ name, payload }) =>
      name === 'importProgress' && Date.now() > barFromMs
        ? { fraction: payload.fraction, text: payload.fileName }
        : undefined,
    () => lab.importPaths(maps ? [...paths, maps] : paths, { output, overwrite: force, options }),
  );
  answer(outcome, () => {
    if (outcome.kind === 'runs')
      return [
        [...outcome.runs, ...(outcome.inquiries ?? [])].map(describeImported).join('\n'),
        bullets(outcome.account),
      ];
    const written = outcome.written.map((path) => `Wrote ${oneLine(path)}`);
    const experiment = output ?? outcome.written.at(0) ?? parse(outcome.experiment.fileName).name;
    return [
      bullets(outcome.account),
      [...written, `To run it: ${command(`run ${pathWord(experiment)}`)}`].join('\n'),
    ];
  });
};
