import { LIMITS } from '../../input/limits';
import { quote } from '../../input/text';
import type { InputReference, WrittenValue } from '../experiment';
import type { Field } from './field';
import { anything, optional, present, text, type ValuesOf } from './forms';

/** How to read a trace whose content does not say enough. The importer checks their values. */
export const READING_KEYS = {
  format: optional(text, 'The format of the trace, where it cannot be told from the content.'),
  encoding: optional(text, 'The text encoding of the trace, such as windows-1252.'),
  maps: optional(text, 'For a Lackey log: its memory map file.'),
  layout: optional(text, 'For an Fxfs boot profile: its record layout.'),
  columns: optional(anything, 'For another CSV trace: which column holds what.'),
};

/** Records that the experiment needs a file. */
export function noteInput(
  field: Field,
  kind: InputReference['kind'],
  path: string,
  values?: ValuesOf<typeof READING_KEYS>,
): void {
  const names = Object.keys(READING_KEYS) as (keyof typeof READING_KEYS)[];
  const given = present(Object.fromEntries(names.map((name) => [name, values?.[name]]))) as Record<
    string,
    WrittenValue
  >;
  const options = Object.keys(given).length > 0 ? given : undefined;
  const { inputs } = field.reading;
  const earlier = inputs.get(path);
  if (!earlier) {
    if (inputs.size >= LIMITS.inputFiles)
      field.fail(`the experiment names more files than the limit of ${LIMITS.inputFiles}`);
    const { line, key } = field.problem('');
    inputs.set(path, present({ path, kind, line, key, options }));
  } else if (earlier.kind !== kind) {
    field.fail(
      `${quote(path)} cannot be both a trace and a capture`,
      `Check it against line ${earlier.line}.`,
    );
  } else if (options && !earlier.options) {
    earlier.options = options;
  } else if (options && JSON.stringify(options) !== JSON.stringify(earlier.options)) {
    field.fail(
      `${quote(path)} is read with different options elsewhere`,
      'Give a file its reading options once.',
    );
  }
}
