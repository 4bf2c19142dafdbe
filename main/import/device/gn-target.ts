/** The boot arguments of a GN file, such as `args.gn` or a target of `assembly_developer_overrides`, without its other syntax. */
import { InputError, type Problem } from '@engine/input/input-error';
import { isGn, withoutGnSyntax } from '@engine/kernel/options/boot-options-words';

export const IMPORT_BUILT_JSON =
  'Import the JSON that the build makes of it, such as product_configuration.json or board_configuration.json.';

const ASSEMBLY_SECTION = /^[ \t]*(platform|board)\s*=\s*\{/m;
const KERNEL_SETTINGS = /\bkernel\s*=\s*\{(?!\s*command_line_args)/;

/** The first line that has the syntax outside strings and comments, or else 0. */
const lineWith = (syntax: RegExp, text: string): number =>
  text.split('\n').findIndex((line) => syntax.test(line.replace(/"[^"]*"|#.*/g, ''))) + 1;

/** Any other text comes back as it is. */
export function argumentsIn(text: string, file: string, warnings: Problem[]): string {
  if (!isGn(text)) return text;
  const bare = withoutGnSyntax(text);
  const [removal, condition] = [lineWith(/-=/, bare), lineWith(/\bif\s*\(/, text)];
  if (removal) {
    throw new InputError({
      file,
      line: removal,
      message: '"-=" takes arguments out of a list, and only a build can work out what is left',
      suggestion: 'Give the arguments that remain, as one list or a command line.',
    });
  }
  if (condition) {
    const message =
      'Conditions are not worked out, so arguments under "if" or "else" are read as if they applied';
    warnings.push({
      file,
      line: condition,
      message,
      suggestion: 'Remove any that the product does not use.',
    });
  }
  if (ASSEMBLY_SECTION.test(text) && KERNEL_SETTINGS.test(text)) {
    const message = "Assembly's kernel settings are not read from GN, only lists of boot arguments";
    warnings.push({ file, message, suggestion: IMPORT_BUILT_JSON });
  }
  return bare;
}
