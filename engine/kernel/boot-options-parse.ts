import { distance } from 'fastest-levenshtein';
import { InputError, mapChecked, withPlace, type Problem } from '../input/input-error';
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

/** Other families have options such as `kernel.smp.enable`, so a miss there has to be nearer. */
function nearMiss(written: string): BootOptionName | undefined {
  const folded = fold(written.slice(0, 200));
  const misses = BOOT_OPTION_NAMES.flatMap((name) => {
    const sameFamily = fold(family(name)) === family(folded);
    const edits = distance(folded, fold(name));
    const lacksPrefix = /[-_.]/.test(written) && fold(name).endsWith(`.${folded}`);
    return lacksPrefix || edits <= (sameFamily ? 3 : 2) ? [{ name, edits }] : [];
  });
  return misses.sort((a, b) => a.edits - b.edits)[0]?.name;
}

/** The option of this name, in any letter case. */
export const bootOptionNamed = (written: string): BootOptionName | undefined =>
  BOOT_OPTION_NAMES.find((name) => name === written.toLowerCase());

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
