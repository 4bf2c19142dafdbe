import { distance } from 'fastest-levenshtein';
import { InputError, mapChecked, withPlace, type Problem } from '../../input/input-error';
import { LIMITS } from '../../input/limits';
import { fold, quote } from '../../input/text';
import {
  BOOT_OPTION_NAMES,
  BOOT_OPTIONS,
  type BootOptionInfo,
  type BootOptionName,
  type BootOptions,
} from './boot-options';
import { RETIRED_OPTIONS, supersededNote, unmodelledNote } from './boot-options-retired';
import { kernelInteger, readAsKernel, type BootOptionValue } from './boot-options-values';
import { checkOneList, commandLineWords, type Word } from './boot-options-words';

export { parseBootOptionValue, type BootOptionValue } from './boot-options-values';

export interface KernelCommandLine {
  options: Partial<BootOptions>;
  /** Names of the arguments that are none of the lab's options. */
  ignored: string[];
  /** What was ignored, repeated or has no effect, after the warnings. */
  notes: Problem[];
  /** Those of the notes that say an option may not mean what its writer thought. */
  warnings: Problem[];
}

const family = (name: string): string => name.slice(0, name.lastIndexOf('.'));

const FOLDED_NAMES = [...BOOT_OPTION_NAMES, ...RETIRED_OPTIONS.keys()].map(
  (name) => [name, fold(name)] as const,
);
const MOST_EDITS = 3;
/** Real options that are spelled almost like a modelled one. */
const LOOKALIKES = ['kernel.memory-limit-dbg'];

/** Other families have options such as `kernel.smp.enable`, so a miss there has to be nearer. */
function nearMiss(written: string): string | undefined {
  if (LOOKALIKES.includes(written.toLowerCase())) return undefined;
  const folded = fold(written.slice(0, 200));
  const suffix = /[-_.]/.test(written) && `.${folded}`;
  const misses = FOLDED_NAMES.flatMap(([name, candidate]) => {
    if (suffix && candidate.endsWith(suffix)) return { name, edits: 0 };
    if (Math.abs(candidate.length - folded.length) > MOST_EDITS) return [];
    const edits = distance(folded, candidate);
    return edits < MOST_EDITS || (edits === MOST_EDITS && family(candidate) === family(folded))
      ? { name, edits }
      : [];
  });
  return misses.sort((a, b) => a.edits - b.edits)[0]?.name;
}

/** The option of this name, in any letter case. */
export const bootOptionNamed = (written: string): BootOptionName | undefined =>
  Object.hasOwn(BOOT_OPTIONS, written.toLowerCase()) ? (written.toLowerCase() as BootOptionName) : undefined;

/** Names the unit too, unless the user wrote it: a number kept from another unit would be wrong. */
function didYouMean(meant: string, written: string): string {
  const name = bootOptionNamed(meant);
  const option: BootOptionInfo | undefined = name && BOOT_OPTIONS[name];
  const unit = option?.type === 'integer' ? option.unit : RETIRED_OPTIONS.get(meant)?.inSeconds && 's';
  const ending = (text: string): string | undefined => text.toLowerCase().split(/[-_.]/).at(-1);
  return `Did you mean "${meant}"?${unit && ending(meant) !== ending(written) ? ` Its unit is ${unit}.` : ''}`;
}

/** The option that a name means; undefined if it is unrelated or retired, and an InputError if it is a near miss. */
export function recogniseBootOption(written: string): BootOptionName | undefined {
  const name = bootOptionNamed(written);
  const meant = name || RETIRED_OPTIONS.has(written.toLowerCase()) ? undefined : nearMiss(written);
  if (meant) {
    throw new InputError({
      message: `${quote(written)} is not a boot option`,
      suggestion: didYouMean(meant, written),
    });
  }
  return name;
}

export interface Succession {
  name: BootOptionName;
  value: BootOptionValue;
  warning: string;
}

/** A retired option as the setting of its successor, if it has one. */
export function readRetired(written: string, text: string): Succession | undefined {
  const retired = written.toLowerCase();
  const { successor: name, inSeconds } = RETIRED_OPTIONS.get(retired) ?? {};
  if (!name) return undefined;
  const seconds = kernelInteger(text);
  if (inSeconds && seconds === undefined) {
    throw new InputError({
      message: `${retired} cannot be ${quote(text)}`,
      suggestion: `Write whole seconds, or give ${name} in milliseconds.`,
    });
  }
  const { value } = readAsKernel(name, inSeconds ? String(seconds! * 1000) : text);
  const warning = `${retired} is retired${inSeconds ? ', and counted seconds' : ''}; it is read as ${name}=${value}, though a current kernel ignores it`;
  return { name, value, warning };
}

/** A warning for an option that is accepted but changes nothing. */
export function noEffectNote(name: BootOptionName): string | undefined {
  const { noEffect }: BootOptionInfo = BOOT_OPTIONS[name];
  return noEffect && `${name} has no effect here: ${noEffect}`;
}

const MOST_NAMED = 20;

export function ignoredNote(names: string[]): string {
  const more = names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : '';
  return `ignored as unrelated to the model: ${names.slice(0, MOST_NAMED).map(quote).join(', ')}${more}`;
}

/** Reads a product's boot arguments. As in the kernel, the last value wins and a bare flag is true. */
export function parseKernelCommandLine(text: string, file?: string): KernelCommandLine {
  if (text.length > LIMITS.commandLineBytes) {
    throw new InputError({
      file,
      message: `the kernel command line is longer than the limit of ${LIMITS.commandLineBytes / 1024} KiB`,
    });
  }
  const words = [...commandLineWords(text)];
  checkOneList(words, file);
  const currentNames = new Set(words.map(({ word }) => bootOptionNamed(word.split('=')[0])));
  const options = new Map<BootOptionName, BootOptionValue>();
  const ignored = new Set<string>();
  const notes = new Set<string>();
  const warnings = new Map<string, number>();

  const set = (name: BootOptionName, value: BootOptionValue): void => {
    if (options.has(name) && options.get(name) !== value)
      notes.add(`${name} is given more than once; the last value counts`);
    options.set(name, value);
    const note = noEffectNote(name);
    if (note) notes.add(note);
  };
  const readWord = ({ word, line }: Word, before = ''): void => {
    const warn = (message?: string): void => void (message && warnings.set(message, line));
    const [written, ...rest] = word.split('=');
    if (written === '') {
      const suggestion = bootOptionNamed(before) && `Write ${before}=VALUE, without spaces.`;
      throw new InputError({ message: `${quote(word)} has no name`, suggestion });
    }
    if (ignored.has(written)) return;
    // Capitals in a name show that the text was recased on its way here, and its value with it.
    const isRecased = written !== written.toLowerCase();
    const valueText = isRecased ? rest.join('=').toLowerCase() : rest.join('=');
    const retired = readRetired(written, valueText);
    if (retired && currentNames.has(retired.name)) return warn(supersededNote(written, retired.name));
    if (retired) {
      warn(retired.warning);
      return set(retired.name, retired.value);
    }
    const name = recogniseBootOption(written);
    if (!name) {
      warn(unmodelledNote(written));
      return void ignored.add(written);
    }
    const { value, surprise } = readAsKernel(name, valueText);
    if (isRecased) warn('names with capitals are read in lower case, though a kernel would ignore them');
    warn(surprise);
    set(name, value);
  };
  mapChecked(words.entries(), ([at, word]) =>
    withPlace(
      () => readWord(word, words[at - 1]?.word),
      (problem) => ({ ...problem, file, line: word.line }),
    ),
  );
  const unrelated = [...ignored].filter((name) => !unmodelledNote(name));
  if (unrelated.length > 0) notes.add(ignoredNote(unrelated));
  const placed = [...warnings].map(([message, line]) => ({ file, line, message }));
  return {
    options: Object.fromEntries(options),
    ignored: [...ignored],
    notes: [...placed, ...[...notes].map((message) => ({ file, message }))],
    warnings: placed,
  };
}
