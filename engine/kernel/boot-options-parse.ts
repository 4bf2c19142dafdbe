import { distance } from 'fastest-levenshtein';
import { InputError, mapChecked, withPlace, type Problem } from '../input/input-error';
import { LIMITS } from '../input/limits';
import { parseNumber } from '../input/number';
import { suggest } from '../input/suggest';
import { fold, parseBoolean, quote } from '../input/text';
import {
  BOOT_OPTION_NAMES,
  BOOT_OPTIONS,
  type BootOptionInfo,
  type BootOptionName,
  type BootOptions,
} from './boot-options';

export type BootOptionValue = BootOptions[BootOptionName];

export interface KernelCommandLine {
  options: Partial<BootOptions>;
  /** Names of the arguments that are none of the lab's options. */
  ignored: string[];
  /** What was ignored, repeated or has no effect. */
  notes: Problem[];
}

const family = (name: string): string => name.slice(0, name.lastIndexOf('.'));

const FOLDED_NAMES = BOOT_OPTION_NAMES.map((name) => [name, fold(name)] as const);
const MOST_EDITS = 3;

/** Other families have options such as `kernel.smp.enable`, so a miss there has to be nearer. */
function nearMiss(written: string): BootOptionName | undefined {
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

/** The option that a name means; undefined if it is unrelated, and an InputError if it is a near miss. */
export function recogniseBootOption(written: string): BootOptionName | undefined {
  const name = bootOptionNamed(written);
  const meant = name ? undefined : nearMiss(written);
  if (meant) {
    throw new InputError({
      message: `${quote(written)} is not a boot option`,
      suggestion: `Did you mean "${meant}"?`,
    });
  }
  return name;
}

export function parseBootOptionValue(name: BootOptionName, text: string): BootOptionValue {
  const option: BootOptionInfo = BOOT_OPTIONS[name];
  const refuse = (suggestion?: string): never => {
    throw new InputError({ message: `${name} cannot be ${quote(text)}`, suggestion });
  };
  if (option.type === 'boolean') return parseBoolean(text) ?? refuse('Write true or false.');
  if (option.type === 'choice') {
    const value = option.values.find((candidate) => fold(candidate) === fold(text));
    return (value as BootOptionValue | undefined) ?? refuse(suggest(text, option.values));
  }
  const value = parseNumber(text);
  if (value !== undefined && Number.isInteger(value) && value >= option.min && value <= option.max)
    return value;
  return refuse(
    `Write a whole number from ${option.min} to ${option.max}${option.unit && ` (${option.unit})`}.`,
  );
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

/** Words may be quoted and followed by commas, as in the list of a product's configuration. */
const WORD = /[^\s"'[\]]+/g;

function* commandLineWords(text: string): Generator<{ word: string; line: number }> {
  for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
    const code = line.replace(/(^|\s)#.*/, '').replace(/=(["'])([^\s"']*)\1/g, '=$2');
    for (const [written] of code.matchAll(WORD)) {
      const word = written.replace(/[,;\\]$/, '');
      if (word !== '') yield { word, line: index + 1 };
    }
  }
}

/** Reads a product's boot arguments. As in the kernel, the last value wins and a bare flag is true. */
export function parseKernelCommandLine(text: string, file?: string): KernelCommandLine {
  if (text.length > LIMITS.commandLineBytes) {
    throw new InputError({
      file,
      message: `the kernel command line is longer than the limit of ${LIMITS.commandLineBytes / 1024} KiB`,
    });
  }
  const options = new Map<BootOptionName, BootOptionValue>();
  const ignored = new Set<string>();
  const notes = new Set<string>();
  const readWord = (word: string): void => {
    const [written, ...rest] = word.split('=');
    if (written === '') {
      throw new InputError({
        message: `${quote(word)} has no name`,
        suggestion: 'Write NAME=VALUE, without spaces.',
      });
    }
    const name = ignored.has(written) ? undefined : recogniseBootOption(written);
    if (!name) return void ignored.add(written);
    const isBareFlag = rest.join('') === '' && BOOT_OPTIONS[name].type === 'boolean';
    const value = isBareFlag || parseBootOptionValue(name, rest.join('='));
    if (options.has(name) && options.get(name) !== value)
      notes.add(`${name} is given more than once; the last value counts`);
    options.set(name, value);
    const note = noEffectNote(name);
    if (note) notes.add(note);
  };
  mapChecked(commandLineWords(text), ({ word, line }) =>
    withPlace(
      () => readWord(word),
      (problem) => ({ ...problem, file, line }),
    ),
  );
  if (ignored.size > 0) notes.add(ignoredNote([...ignored]));
  return {
    options: Object.fromEntries(options),
    ignored: [...ignored],
    notes: [...notes].map((message) => ({ file, message })),
  };
}
