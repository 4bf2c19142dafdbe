import { rm } from 'node:fs/promises';
import { win32 } from 'node:path';
import type { Experiment } from '@engine/experiment/experiment';
import { experimentJsonSchema, parseExperiment } from '@engine/experiment/format';
import type { Content, Decoding } from '../../import';
import { recognise } from '../../import/recognise';
import type { Handlers, LabContext } from '../context';
import type { ExperimentCard, ExperimentDocument, ExperimentOutline, ExperimentSource } from '../contract';
import { LabError, toErrorData } from '../contract/errors';
import { FileBroker, type BrokeredFile } from '../file-broker';
import { replaceFile, writing } from '../file-writing';
import { openRun } from '../saved-runs';
import { unshare } from '../workers/shared-inputs';
import { originOf } from './input-finder';
import { parseIfValid, readText } from './experiment-text';
import { experimentFile, readDocument } from './library';
import { libraryFiles, type ExperimentFile } from './library-files';
import { Preparer } from './preparer';
import { settingList } from './setting-list';
import { settingsInForce } from './settings-in-force';
import { addExperiment, adoptInputs, replaceValues } from './user-folder';

/** A scalar of the top-level map has the document, the map and its pair above it. */
const TOP_LEVEL_DEPTH = 3;

function countsOf({ variants, axes, seeds, cells }: Experiment): NonNullable<ExperimentCard['outline']> {
  return { variants, axes, seedCount: seeds.length, trialCount: seeds.length * cells.length };
}

function outlineOf(experiment: Experiment): ExperimentOutline {
  const { name, question, inputs, cells } = experiment;
  const { durationNs, system } = cells[0].scenario;
  return {
    name,
    question,
    inputs,
    ...countsOf(experiment),
    parameters: cells[0].parameters,
    durationNs,
    system,
  };
}

async function cardOf({ id, origin, path, label }: ExperimentFile): Promise<ExperimentCard> {
  // One that cannot be read is still listed; opening it says why.
  const experiment = await readText(path, label, { warnings: [] }).then(parseIfValid, () => undefined);
  const { name = label, question = '', teaches = '' } = experiment ?? {};
  return {
    id,
    origin,
    fileName: label,
    name,
    question,
    teaches,
    outline: experiment ? countsOf(experiment) : null,
  };
}

/** The files that a text names or, while it is not valid, those that its base did. */
async function inputsOf(lab: LabContext, { text, base }: ExperimentSource): Promise<Map<string, Content>> {
  let experiment = parseIfValid(text);
  if (!experiment && base) {
    experiment =
      'run' in base
        ? openRun(lab, base.run).definition.experiment
        : parseIfValid((await readDocument(experimentFile(lab, base.experiment), { warnings: [] })).text);
  }
  const inputs = new Map<string, Content>();
  for (const { path } of experiment?.inputs ?? []) {
    const location = originOf(lab, base).find(path);
    if (location)
      inputs.set(path, typeof location === 'string' ? location : lab.store.inputs.get(location.sha256).gzip);
  }
  return inputs;
}

export async function saveNew(
  lab: LabContext,
  source: ExperimentSource,
  name?: string,
): Promise<ExperimentDocument> {
  const fileName = name ?? (parseIfValid(source.text)?.name || 'experiment');
  return readDocument(await addExperiment(lab, fileName, source.text, await inputsOf(lab, source)));
}

/** A granted file is edited where it is. An upload joins the user's own, with those of `others` that it names. */
export async function openFile(
  lab: LabContext,
  id: string,
  others: BrokeredFile[],
  decoding: Decoding,
): Promise<ExperimentDocument> {
  const file = lab.part(FileBroker).get(id, 'granted', 'upload');
  if (file.origin === 'granted') return readDocument(experimentFile(lab, `file:${id}`), decoding);
  const text = await readText(file.path, file.name, decoding);
  const inputs = new Map<string, Content>();
  for (const { path } of parseIfValid(text)?.inputs ?? []) {
    const companion = others.find(({ name }) => name === win32.basename(path));
    if (companion) inputs.set(path, companion.path);
  }
  return readDocument(await addExperiment(lab, file.name, text, inputs));
}

export const EXPERIMENT_HANDLERS = {
  listExperiments: (lab) => Promise.all(libraryFiles(lab).map(cardOf)),
  readExperiment: (lab, { id }) => readDocument(experimentFile(lab, id)),
  listSettings: (lab, { text, base, overrides }) =>
    settingList(text === undefined ? undefined : parseExperiment(text, originOf(lab, base).label, overrides)),
  getExperimentSchema: () => experimentJsonSchema() as Record<string, unknown>,

  async checkExperiment(lab, { text, base, overrides }) {
    const origin = originOf(lab, base);
    try {
      const { experiment, inputs } = await lab.part(Preparer).prepare(text, origin, overrides);
      const inForce = settingsInForce(experiment, text, unshare(inputs), overrides);
      return { problems: [], warnings: experiment.warnings, outline: outlineOf(experiment), inForce };
    } catch (error) {
      const { kind, problems } = toErrorData(error);
      if (kind !== 'input') throw error;
      return { problems, warnings: [], outline: null };
    }
  },

  async saveExperiment(lab, { id, name, text, base }) {
    const source = { text, base: base ?? (id === undefined ? undefined : { experiment: id }) };
    const file = id === undefined ? undefined : experimentFile(lab, id);
    if (!file || file.origin === 'shipped') return saveNew(lab, source, name);
    const saved = file.origin === 'user' ? await adoptInputs(lab, text, await inputsOf(lab, source)) : text;
    await replaceFile(file.path, saved);
    lab.emit('experiments', null);
    return readDocument(file);
  },

  async duplicateExperiment(lab, { id }) {
    const { text, fileName } = await readDocument(experimentFile(lab, id));
    const renamed = replaceValues(text, (value, depth, key) =>
      key === 'name' && depth === TOP_LEVEL_DEPTH ? `${value.trim()} (copy)` : undefined,
    );
    return saveNew(lab, { text: renamed, base: { experiment: id } }, fileName.replace(/(\.\w+)?$/, '-copy'));
  },

  async deleteExperiment(lab, { id }) {
    const { origin, path, label } = experimentFile(lab, id);
    if (origin !== 'user') throw new LabError('input', 'Only your own experiments can be deleted.');
    await writing(label, () => rm(path));
    lab.emit('experiments', null);
    return null;
  },

  async openExperiment(lab, { files, encoding }) {
    const all = files.map((id) => lab.part(FileBroker).get(id, 'granted', 'upload'));
    const withExtension = (pattern: RegExp): number => all.findIndex(({ name }) => pattern.test(name));
    const index = [withExtension(/\.ya?ml$/i), withExtension(/\.json$/i)].find((found) => found >= 0) ?? 0;
    const { name, path } = all[index];
    if ((await recognise({ name, content: path }, {}).catch(() => undefined)) === 'script')
      throw new LabError(
        'input',
        `${name} is a syscall script, not an experiment. To run it, drop it on the window or use "vmolab script FILE".`,
      );
    // No code page is guessed here: the editor saves over the file, which would make a wrong guess last.
    return openFile(lab, files[index], all, { encoding });
  },

  async exportExperiment(lab, { text, fileName }) {
    const broker = lab.part(FileBroker);
    const path = broker.scratchPath(fileName);
    await replaceFile(path, text);
    return broker.offer(path, { isExperiment: true });
  },
} satisfies Handlers;
