/** The boot arguments of a GN target, such as `assembly_developer_overrides`, without its other syntax. */
import type { Problem } from '@engine/input/input-error';

export const GN_TARGET = /^[ \t]*\w+\("[^"\n]+"\)\s*\{/m;
export const IMPORT_BUILT_JSON =
  'Import the JSON that the build makes of it, such as product_configuration.json or board_configuration.json.';

/** Strings and comments come first, so that nothing within one is taken for syntax. */
const SYNTAX = /("[^"\n]*"|#.*)|^[ \t]*import\(.*|\b[\w.]{1,99}[ \t]*\+?=\s*(?:(?=[[{])|"[^"\n]*"|[\w.-]+)/gm;
const ASSEMBLY_SECTION = /^[ \t]*(platform|board)\s*=\s*\{/m;
const KERNEL_SETTINGS = /\bkernel\s*=\s*\{(?!\s*command_line_args)/;

/** Any other text comes back as it is. Line ends stay, so that line numbers hold. */
export function argumentsIn(text: string, file = '', warnings: Problem[] = []): string {
  if (!GN_TARGET.test(text)) return text;
  if (ASSEMBLY_SECTION.test(text) && KERNEL_SETTINGS.test(text)) {
    const message = "Assembly's kernel settings are not read from GN, only lists of boot arguments";
    warnings.push({ file, message, suggestion: IMPORT_BUILT_JSON });
  }
  return text.replace(SYNTAX, (written, kept?: string) => kept ?? written.replace(/.+/g, ''));
}
