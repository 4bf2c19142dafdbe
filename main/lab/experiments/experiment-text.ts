/** Reads the text of an experiment or a script, within the limit on its size. */
import type { Experiment } from '@engine/experiment/experiment';
import { parseExperiment } from '@engine/experiment/format';
import { InputError } from '@engine/input/input-error';
import { LIMITS } from '@engine/input/limits';
import { decodeText, type Decoding } from '../../import/text/decode';
import { readWhole } from './input-content';

export async function readText(path: string, name: string, decoding?: Decoding): Promise<string> {
  return decodeText(await readWhole({ name, content: path }, LIMITS.experimentFileBytes), name, decoding);
}

export function parseIfValid(text: string): Experiment | undefined {
  try {
    return parseExperiment(text, '');
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
