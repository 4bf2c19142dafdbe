import { checkAgainstInputs, parseExperiment } from '@engine/experiment/format';
import { InputError } from '@engine/input/input-error';
import type { ScenarioInputs } from '@engine/workload/inputs';
import type { ImportedExperiment } from './imported';

/** Refuses an import whose experiment `vmolab check` would refuse, in terms of the file that the user has. */
export function checkRunnable(
  { text, fileName }: ImportedExperiment,
  file: string,
  inputs: ScenarioInputs = { traces: {}, captures: {} },
): void {
  try {
    checkAgainstInputs(parseExperiment(text, fileName), inputs, text, fileName);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const [{ key, message }] = error.problems;
    throw new InputError({
      file,
      message: `Its figures give an experiment that cannot run (${key ? `${key}: ` : ''}${message})`,
      suggestion: 'Check their units, and that all files and options are of one device.',
    });
  }
}
