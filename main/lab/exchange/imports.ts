import { basename } from 'node:path';
import { describeProblem, InputError, type Problem } from '@engine/input/input-error';
import {
  flagOf,
  IMPORT_OPTIONS,
  labelOf,
  pairFiles,
  saveImport,
  type ImportedExperiment,
  type ImportRequest,
  type SourceFile,
} from '../../import';
import { recognise } from '../../import/recognise';
import type { Handlers, LabContext } from '../context';
import type { ImportedRun, ImportOutcome } from '../contract';
import { LabError, toErrorData } from '../contract/errors';
import { openFile, saveNew } from '../experiments/editing';
import { experimentFile, grantExperiment, readDocument } from '../experiments/library';
import type { ExperimentFile } from '../experiments/library-files';
import { addExperiment, removeExperiment } from '../experiments/user-folder';
import { FileBroker } from '../file-broker';
import { isSameFile, writing } from '../file-writing';
import type { PathImportOptions } from '../lab-api';
import { findRun } from '../saved-runs';
import type { TaskGroups } from '../worker';
import { Pools } from '../workers/pools';
import { ImportAttempts } from './import-attempts';
import { protectDatabase } from './protected-files';
import type { IncomingFile, IncomingRun } from './run-file-reader';
import { saveIncoming } from './save-incoming';
import { mergeShards } from './shard-merge';

const PROGRESS_EVERY_MS = 100;

type Imported = ImportOutcome & { written: string[] };
/** `replaces` is the experiment that an earlier try at this import made. */
type How = PathImportOptions & { replaces?: string };

const asWarning = (problem: Problem): string => `Warning: ${describeProblem(problem)}`;

async function convert(lab: LabContext, request: ImportRequest): ReturnType<TaskGroups['inputs']['convert']> {
  const progress = new Float64Array(new SharedArrayBuffer(Float64Array.BYTES_PER_ELEMENT));
  let reported = 0;
  const report = (fraction = progress[0]): void => {
    if (fraction > reported) lab.emit('importProgress', { fileName: basename(request.file.name), fraction });
    reported = fraction;
  };
  const timer = setInterval(report, PROGRESS_EVERY_MS);
  try {
    return await lab.part(Pools).run('chores', ['inputs', 'convert'], { ...request, progress });
  } finally {
    clearInterval(timer);
    if (reported > 0) report(1);
  }
}

/** All of the files, or none. */
async function importRuns(lab: LabContext, files: SourceFile[]): Promise<Imported> {
  const read: IncomingFile[] = [];
  for (const file of files) read.push(await lab.part(Pools).run('chores', ['inputs', 'readRunFile'], file));
  const incoming = read.flatMap(({ runs }) => runs);
  const account: string[] = [];
  const save = (each: IncomingRun): ImportedRun => ({
    outcome: saveIncoming(lab, each),
    run: findRun(lab, each.run.id),
  });
  const [runs, inquiries] = lab.store.transaction(() => {
    const whole = incoming.filter(({ run }) => !run.shard).map(save);
    const merged = mergeShards(
      lab,
      incoming.filter(({ run }) => run.shard),
      account,
    );
    return [[...whole, ...merged], read.flatMap((file) => file.inquiries).map(save)];
  });
  lab.emit('runs', null);
  return { kind: 'runs', runs, ...(inquiries.length > 0 && { inquiries }), account, written: [] };
}

async function keepImported(
  lab: LabContext,
  imported: ImportedExperiment,
  { output, overwrite, replaces }: How,
): Promise<Imported> {
  let file: ExperimentFile;
  let written: string[];
  if (output === undefined) {
    const inputs = new Map(imported.inputs.map(({ name, content }) => [name, content]));
    const replaced = await lab.part(ImportAttempts).takeUnedited(replaces);
    file = await addExperiment(lab, imported.fileName, imported.text, inputs, replaced);
    written = [file.path];
  } else {
    written = await writing(output, () => saveImport(imported, output, { overwrite }));
    file = grantExperiment(lab, output);
  }
  const { found, assumed, skipped, warnings } = imported.account;
  const account = [
    ...warnings.map(asWarning),
    ...found,
    ...assumed.map((text) => `Assumed: ${text}`),
    ...skipped.map((text) => `Skipped: ${text}`),
  ];
  const experiment = await readDocument(file);
  lab.part(ImportAttempts).record(experiment);
  return {
    kind: 'experiment',
    experiment,
    account,
    figures: imported.figures,
    ...(imported.format === 'device' && imported.inputs.length > 0 && { isReplay: true }),
    ...(['device', 'command-line'].includes(imported.format) && { isOfDevice: true }),
    written,
  };
}

async function importAll(lab: LabContext, ids: string[], how: How): Promise<Imported> {
  const brokered = ids.map((id) => lab.part(FileBroker).get(id, 'granted', 'upload'));
  const sources = brokered.map(({ name, path }) => ({ name, content: path }));
  const { output } = how;
  if (output !== undefined) {
    protectDatabase(lab, output);
    if (brokered.some(({ path }) => isSameFile(path, output)))
      throw new LabError(
        'input',
        `Cannot write ${output}: it is the file being imported. Choose another name.`,
      );
  }
  const refuseOutput = (what: string): void => {
    if (output !== undefined) throw new LabError('input', `${what}, so --output does not apply.`);
  };
  const open = async (index: number): Promise<Imported> => {
    refuseOutput(`${brokered[index].name} is an experiment already`);
    const warnings: Problem[] = [];
    const opened = await openFile(lab, ids[index], brokered, { encoding: how.options?.encoding, warnings });
    const source = { text: opened.text, base: { experiment: opened.id } };
    const experiment = opened.origin === 'user' ? opened : await saveNew(lab, source, opened.fileName);
    // An upload is copied as it is opened.
    if (experiment !== opened || brokered[index].origin === 'upload') {
      const replaced = await lab.part(ImportAttempts).takeUnedited(how.replaces);
      if (replaced && replaced.id !== experiment.id) await removeExperiment(lab, replaced);
      lab.part(ImportAttempts).record(experiment);
    }
    const written = [experimentFile(lab, experiment.id).path];
    return { kind: 'experiment', experiment, account: warnings.map(asWarning), figures: {}, written };
  };
  // Whatever comes with an experiment is its inputs.
  const experiments = [...brokered.keys()].filter((index) => /\.ya?ml$/i.test(brokered[index].name));
  if (experiments.length === 1 && brokered.length > 1) return open(experiments[0]);

  const pairs = await pairFiles(sources);
  const runFiles: SourceFile[] = [];
  for (const pair of pairs) {
    const outcome = await convert(lab, { ...pair, options: how.options });
    if (outcome.kind === 'exported-run') runFiles.push(pair.file);
    else if (pairs.length > 1) {
      // A companion that cannot be read, such as an empty maps file, is the likelier cause.
      for (const { file } of pairs) await recognise(file, how.options ?? {});
      throw new LabError(
        'input',
        `Import ${pair.file.name} on its own: only exported runs can be imported together, or a device's logs, snapshot and counters.`,
      );
    } else return outcome.kind === 'imported' ? keepImported(lab, outcome, how) : open(0);
  }
  refuseOutput('Exported runs go into the database');
  return importRuns(lab, runFiles);
}

export const importPaths = (lab: LabContext, paths: string[], how: PathImportOptions): Promise<Imported> =>
  importAll(
    lab,
    paths.map((path) => lab.part(FileBroker).grant(path).id),
    how,
  );

/** A place or a sentence that starts with a flag, such as `--command-line`, starts with its field instead. */
const withLabel = (text: string): string =>
  text.replace(/^(\w+: )?(--[a-z-]+)/, (_, kind = '', flag: string) => {
    const name = Object.keys(IMPORT_OPTIONS).find((each) => flagOf(each) === flag);
    return kind + (name ? labelOf(name) : flag);
  });

function forWindow(error: unknown): never {
  const { kind, problems } = toErrorData(error);
  if (kind !== 'input' || !problems.some(({ file }) => file?.startsWith('--'))) throw error;
  throw new InputError(
    problems.map((problem) => ({
      ...problem,
      inForm: { file: problem.file && withLabel(problem.file), ...problem.inForm },
    })),
  );
}

export const IMPORT_HANDLERS = {
  listImportOptions: () => Object.entries(IMPORT_OPTIONS).map(([name, option]) => ({ name, ...option })),

  async importFiles(lab, { files, options, replaces }) {
    // Paths stay out of the window's sight.
    const outcome: ImportOutcome & Partial<Pick<Imported, 'written'>> = await importAll(lab, files, {
      options,
      replaces,
    }).catch(forWindow);
    delete outcome.written;
    return { ...outcome, account: outcome.account.map(withLabel) };
  },
} satisfies Handlers;
