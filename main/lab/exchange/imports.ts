import { basename } from 'node:path';
import { describeProblem, type Problem } from '@engine/input/input-error';
import {
  IMPORT_OPTIONS,
  pairFiles,
  saveImport,
  type ImportedExperiment,
  type ImportRequest,
  type SourceFile,
} from '../../import';
import { recognise } from '../../import/recognise';
import type { Handlers, LabContext } from '../context';
import type { ImportedRun, ImportOutcome } from '../contract';
import { LabError } from '../contract/errors';
import { openFile, saveNew } from '../experiments/editing';
import { experimentFile, grantExperiment, readDocument } from '../experiments/library';
import type { ExperimentFile } from '../experiments/library-files';
import { addExperiment } from '../experiments/user-folder';
import { FileBroker } from '../file-broker';
import { isSameFile, writing } from '../file-writing';
import type { PathImportOptions } from '../lab-api';
import { findRun } from '../saved-runs';
import type { TaskGroups } from '../worker';
import { Pools } from '../workers/pools';
import { protectDatabase } from './protected-files';
import type { IncomingRun } from './run-file-reader';
import { saveIncoming } from './save-incoming';
import { mergeShards } from './shard-merge';

const PROGRESS_EVERY_MS = 100;

type Imported = ImportOutcome & { written: string[] };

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
  const read: IncomingRun[][] = [];
  for (const file of files) read.push(await lab.part(Pools).run('chores', ['inputs', 'readRunFile'], file));
  const incoming = read.flat();
  const account: string[] = [];
  const runs = lab.store.transaction(() => {
    const whole = incoming
      .filter(({ run }) => !run.shard)
      .map((each): ImportedRun => ({ outcome: saveIncoming(lab, each), run: findRun(lab, each.run.id) }));
    return [
      ...whole,
      ...mergeShards(
        lab,
        incoming.filter(({ run }) => run.shard),
        account,
      ),
    ];
  });
  lab.emit('runs', null);
  return { kind: 'runs', runs, account, written: [] };
}

async function keepImported(
  lab: LabContext,
  imported: ImportedExperiment,
  { output, overwrite }: PathImportOptions,
): Promise<Imported> {
  let file: ExperimentFile;
  let written: string[];
  if (output === undefined) {
    const inputs = new Map(imported.inputs.map(({ name, content }) => [name, content]));
    file = await addExperiment(lab, imported.fileName, imported.text, inputs);
    written = [file.path];
  } else {
    written = await writing(output, () => saveImport(imported, output, { overwrite }));
    file = grantExperiment(lab, output);
  }
  const { found, assumed, skipped, warnings } = imported.account;
  const account = [
    ...warnings.map(describeProblem),
    ...found,
    ...assumed.map((text) => `Assumed: ${text}`),
    ...skipped.map((text) => `Skipped: ${text}`),
  ];
  return {
    kind: 'experiment',
    experiment: await readDocument(file),
    account,
    figures: imported.figures,
    ...(imported.format === 'device' && imported.inputs.length > 0 && { isReplay: true }),
    written,
  };
}

async function importAll(lab: LabContext, ids: string[], how: PathImportOptions): Promise<Imported> {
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
    const written = [experimentFile(lab, experiment.id).path];
    return { kind: 'experiment', experiment, account: warnings.map(describeProblem), figures: {}, written };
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

export const IMPORT_HANDLERS = {
  listImportOptions: () => Object.entries(IMPORT_OPTIONS).map(([name, option]) => ({ name, ...option })),

  async importFiles(lab, { files, options }) {
    // Paths stay out of the window's sight.
    const outcome: ImportOutcome & Partial<Pick<Imported, 'written'>> = await importAll(lab, files, {
      options,
    });
    delete outcome.written;
    return outcome;
  },
} satisfies Handlers;
