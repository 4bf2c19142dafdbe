import type { Observation } from '@engine/analysis/incident/observation';
import type { InputReference } from '@engine/experiment/experiment';
import type { Problem } from '@engine/input/input-error';
import { importFile, loadInput, type Content, type ImportOutcome, type ImportRequest } from '../../import';
import { readDeviceFiles } from '../../import/device/read-device-files';
import { checkOptions } from '../../import/options';
import { share, type SharedInput } from './shared-inputs';

export { readRunFile } from '../exchange/run-file-reader';
export { packInput } from '../experiments/input-content';

export interface ParsedInput {
  shared: SharedInput;
  warnings: Problem[];
}

export async function parseInput(task: {
  reference: InputReference;
  content: Content;
}): Promise<ParsedInput> {
  const loaded = await loadInput(task.reference, task.content);
  const shared = share(loaded.kind, loaded.kind === 'trace' ? loaded.trace : loaded.capture);
  return { shared, warnings: loaded.warnings };
}

/** A run keeps no more of a device's readings than this. */
const MOST_SAMPLES = 1000;

export interface ParsedObservation {
  observation: Observation;
  warnings: Problem[];
}

export async function parseObserved(files: { name: string; content: Content }[]): Promise<ParsedObservation> {
  const { observation, account } = await readDeviceFiles(files, checkOptions(undefined));
  const step = Math.ceil(observation.samples.length / MOST_SAMPLES);
  const samples = observation.samples
    .filter((_, index, all) => index % step === 0 || index === all.length - 1)
    .map(({ timeMs, freeBytes }) => ({ timeMs, freeBytes }));
  return { observation: { ...observation, samples }, warnings: account.warnings };
}

/** `progress` is in shared memory, and holds the fraction done. */
export const convert = ({
  progress,
  ...request
}: ImportRequest & { progress: Float64Array }): Promise<ImportOutcome> =>
  importFile({ ...request, onProgress: (doneBytes, totalBytes) => (progress[0] = doneBytes / totalBytes) });
