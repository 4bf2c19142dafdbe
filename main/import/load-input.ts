import type { InputReference } from '@engine/experiment/experiment';
import type { Problem } from '@engine/input/input-error';
import type { Capture, Trace } from '@engine/workload/inputs';
import { checkOptions } from './options';
import type { Content, OnProgress } from './source';
import { readCsvTrace } from './traces/csv';

export type LoadedInput = ({ kind: 'trace'; trace: Trace } | { kind: 'capture'; capture: Capture }) & {
  /** What of the file was not used; to be shown to the user. */
  warnings: Problem[];
};

/** Parses a file that an experiment names. */
export async function loadInput(
  reference: InputReference,
  content: Content,
  onProgress?: OnProgress,
): Promise<LoadedInput> {
  const file = { name: reference.path, content };
  const { trace, account } = await readCsvTrace(file, checkOptions(reference.options), onProgress);
  const warnings = account.skipped.map((text) => ({ file: file.name, message: `Skipped: ${text}` }));
  return { kind: 'trace', trace, warnings };
}
