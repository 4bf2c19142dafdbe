import { InputError } from '@engine/input/input-error';
import { DEFAULT_BOOT_OPTIONS, type BootOptions } from '@engine/kernel/boot-options';
import { incompleteOptions, watermarkConflicts } from '@engine/kernel/boot-options-check';
import { parseKernelCommandLine } from '@engine/kernel/boot-options-parse';
import type { Account } from '../account';

const asSentence = (text: string): string =>
  `${text.startsWith('kernel.') ? text : text[0].toUpperCase() + text.slice(1)}.`;

/** The modelled options of a kernel command line, refused if the kernel would not boot with them. */
export function readBootOptions(commandLine: string, file: string, account: Account): Partial<BootOptions> {
  const { options, notes } = parseKernelCommandLine(commandLine, file);
  const resolved = { ...DEFAULT_BOOT_OPTIONS, ...options };
  const conflicts = watermarkConflicts(resolved);
  if (conflicts.length > 0) {
    throw new InputError(conflicts.map(({ message, suggestion }) => ({ file, message, suggestion })));
  }
  const settings = Object.entries(options).map(([name, value]) => `${name}=${value}`);
  account.found.push(
    settings.length > 0
      ? `Boot options: ${settings.join(' ')}`
      : "No boot option of the model, so Zircon's defaults apply.",
  );
  account.skipped.push(
    ...[...notes, ...incompleteOptions(resolved)].map(({ message }) => asSentence(message)),
  );
  return options;
}
