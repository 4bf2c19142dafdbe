import { LIMITS } from '../../input/limits';
import { quote } from '../../input/text';
import type { InputReference } from '../experiment';
import type { Field } from './field';
import { present } from './forms';

/** Records that the experiment needs a file. */
export function noteInput(field: Field, kind: InputReference['kind'], path: string, encoding?: string): void {
  const options = encoding === undefined ? undefined : { encoding };
  const { inputs } = field.reading;
  const earlier = inputs.get(path);
  if (!earlier) {
    if (inputs.size >= LIMITS.inputFiles)
      field.fail(`the experiment names more files than the limit of ${LIMITS.inputFiles}`);
    const { line, key } = field.problem(path);
    inputs.set(path, present({ path, kind, line, key, options }));
  } else if (earlier.kind !== kind) {
    field.fail(
      `${quote(path)} cannot be both ${[kind, earlier.kind].includes('observed') ? 'observed and part of the workload' : 'a trace and a capture'}`,
      `Check it against line ${earlier.line}.`,
    );
  } else if (options && !earlier.options) {
    earlier.options = options;
  } else if (options && encoding !== earlier.options?.encoding) {
    field.fail(`${quote(path)} has another encoding elsewhere`, 'Give a file its encoding once.');
  }
}
