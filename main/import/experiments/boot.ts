import { InputError } from '@engine/input/input-error';
import { DEFAULT_BOOT_OPTIONS, type BootOptions } from '@engine/kernel/options/boot-options';
import { incompleteOptions, watermarkConflicts } from '@engine/kernel/options/boot-options-check';
import { parseKernelCommandLine } from '@engine/kernel/options/boot-options-parse';
import type { Account } from '../account';

const asSentence = (text: string): string =>
  `${text.startsWith('kernel.') ? text : text[0].toUpperCase() + text.slice(1)}.`;

/** Refuses a file that would give nothing but an example on default options. */
export function checkSetsAnOption(commandLine: string, file: string): void {
  const { options, notes } = parseKernelCommandLine(commandLine, file);
  if (Object.keys(options).length > 0) return;
  const message = 'The file sets no boot option of the model, so there is nothing to import';
  throw new InputError([{ file, message }, ...notes]);
}

/** The modelled options of a kernel command line, refused if the kernel would not boot with them. */
export function readBootOptions(commandLine: string, file: string, account: Account): Partial<BootOptions> {
  const { options, notes, warnings } = parseKernelCommandLine(commandLine, file);
  const resolved = { ...DEFAULT_BOOT_OPTIONS, ...options };
  const conflicts = watermarkConflicts(resolved).map(({ message, suggestion }) => ({
    file,
    message,
    suggestion,
  }));
  // The warnings explain a watermark that the user did not write in that form.
  if (conflicts.length > 0) throw new InputError([...conflicts, ...warnings]);
  const settings = Object.entries(options).map(([name, value]) => `${name}=${value}`);
  account.found.push(
    settings.length > 0
      ? `Boot options: ${settings.join(' ')}`
      : "No boot option of the model, so Zircon's defaults apply.",
  );
  account.warnings.push(...warnings);
  const unused = [...notes.filter((note) => !warnings.includes(note)), ...incompleteOptions(resolved)];
  account.skipped.push(...unused.map(({ message }) => asSentence(message)));
  return options;
}
