import type { InputReference } from '@engine/experiment/experiment';
import type { Problem } from '@engine/input/input-error';
import { importFile, loadInput, type Content, type ImportOutcome, type ImportRequest } from '../../import';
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

/** `progress` is in shared memory, and holds the fraction done. */
export const convert = ({
  progress,
  ...request
}: ImportRequest & { progress: Float64Array }): Promise<ImportOutcome> =>
  importFile({ ...request, onProgress: (doneBytes, totalBytes) => (progress[0] = doneBytes / totalBytes) });
