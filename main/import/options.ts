import { InputError, type Problem } from '@engine/input/input-error';
import { suggest } from '@engine/input/suggest';
import { quote } from '@engine/input/text';

const FILE_FORMATS = [
  'capture',
  'csv',
  'lackey',
  'ftrace',
  'fxfs-blobs',
  'fxfs-files',
  'command-line',
  'incident',
] as const;
export type FileFormat = (typeof FILE_FORMATS)[number];

export interface OptionDeclaration {
  label: string;
  /** Stands for the value in help text. */
  placeholder: string;
  meaning: string;
  choices?: readonly string[];
}

/** Every option is text, so that flags and form fields pass through unchanged. `timeUnit` is `--time-unit`. */
export const IMPORT_OPTIONS = {
  format: {
    label: 'Format',
    placeholder: 'FORMAT',
    meaning: 'What the file is, where its content does not show it',
    choices: FILE_FORMATS,
  },
  encoding: {
    label: 'Encoding',
    placeholder: 'NAME',
    meaning:
      'Code page of a file that is not Unicode, where it is not recognised, such as windows-1252 or shift_jis',
  },
  commandLine: {
    label: 'Kernel command line',
    placeholder: 'TEXT',
    meaning: 'Boot arguments to apply to the imported capture or trace',
  },
  columns: {
    label: 'Columns',
    placeholder: 'FIELD=COLUMN,...',
    meaning:
      'CSV columns, by name or number, that hold time, process, vmo, kind, offset, length and op, such as offset=lbn,length=size; vmo=2+3 joins two',
  },
  timeUnit: {
    label: 'Time unit',
    placeholder: 'UNIT',
    meaning: 'Unit of the time column, such as s, ms, us, ns or 100ns',
  },
  offsetUnit: {
    label: 'Offset unit',
    placeholder: 'SIZE',
    meaning: 'Bytes in one unit of the offset column, such as 512 for block numbers (default 1)',
  },
  lengthUnit: {
    label: 'Length unit',
    placeholder: 'SIZE',
    meaning: 'Bytes in one unit of the length column (default 1)',
  },
  offsetBase: {
    label: 'Offset base',
    placeholder: 'BASE',
    meaning: '16 for hexadecimal offsets that lack their 0x',
    choices: ['10', '16'],
  },
  ops: {
    label: 'Operations',
    placeholder: 'VALUE=OP,...',
    meaning:
      'What values of the op column mean (read, write, execute, prefetch or skip), such as 0=read,1=write',
  },
  decimal: {
    label: 'Decimal mark',
    placeholder: 'MARK',
    meaning: 'Decimal mark of a CSV whose numbers, such as 1,234, could be read either way',
    choices: ['point', 'comma'],
  },
} as const satisfies Record<string, OptionDeclaration>;

export type OptionName = keyof typeof IMPORT_OPTIONS;
export type ImportOptions = Partial<Record<OptionName, string>>;

export const flagOf = (name: string): string => `--${name.replace(/[A-Z]/g, (c) => `-${c.toLowerCase()}`)}`;

export const labelOf = (name: string): string =>
  Object.hasOwn(IMPORT_OPTIONS, name) ? IMPORT_OPTIONS[name as OptionName].label : name;

export function optionError(name: string, message: string, suggestion?: string): InputError {
  return new InputError({ key: flagOf(name), message, suggestion, inForm: { key: labelOf(name) } });
}

export type Advice = Pick<Problem, 'suggestion' | 'inForm'>;

const listed = (parts: string[]): string => parts.join(', ').replace(/, (?!.*, )/, ' and ');

/** Advice that names an option, as a flag and as a field of the window. */
export const adviseOption = (name: OptionName, say: (option: string) => string): Advice => ({
  suggestion: say(flagOf(name)),
  inForm: { suggestion: say(`the option ${labelOf(name)}`) },
});

/** Advice that ends in values to use, or in a choice of them. No full stop follows a flag, as it would be pasted too. */
export function adviseValues(start: string, ...choices: ImportOptions[]): Advice {
  const flags = (values: ImportOptions): string =>
    Object.entries(values)
      .map(([name, value]) => `${flagOf(name)} ${value}`)
      .join(' ');
  const fields = (values: ImportOptions): string =>
    listed(Object.entries(values).map(([name, value]) => `${labelOf(name)} "${value}"`));
  const fills = choices.map((values) => ({
    label:
      choices.length > 1
        ? `Use ${Object.values(values).join(', ')}`
        : `Fill in ${listed(Object.keys(values).map(labelOf))}`,
    values,
  }));
  return {
    suggestion: `${start} ${choices.map(flags).join(' or ')}`,
    inForm: { suggestion: `${start} ${choices.map(fields).join(' or ')}.`, fills },
  };
}

/** Checks names and choices. Blank values, as an untouched form field gives, count as absent. */
export function checkOptions(written: Record<string, unknown> = {}): ImportOptions {
  const options: ImportOptions = {};
  for (const [name, value] of Object.entries(written)) {
    const text = String(value ?? '').trim();
    if (text === '') continue;
    if (!Object.hasOwn(IMPORT_OPTIONS, name)) {
      throw optionError(name, 'There is no such option', suggest(name, Object.keys(IMPORT_OPTIONS)));
    }
    const { choices }: OptionDeclaration = IMPORT_OPTIONS[name as OptionName];
    if (choices && !choices.includes(text.toLowerCase())) {
      throw optionError(name, `${quote(text)} is not a choice`, suggest(text, choices));
    }
    options[name as OptionName] = choices ? text.toLowerCase() : text;
  }
  return options;
}

/** Splits an option such as `offset=lbn,length=size`. */
export function optionPairs(name: OptionName, text = ''): [string, string][] {
  return text
    .split(',')
    .filter((part) => part.trim() !== '')
    .map((part) => {
      const at = part.indexOf('=');
      const [left, right] = [part.slice(0, at).trim(), part.slice(at + 1).trim()];
      if (at < 0 || left === '' || right === '') {
        throw optionError(name, `${quote(part)} is not of the form ${IMPORT_OPTIONS[name].placeholder}`);
      }
      return [left, right];
    });
}
