/** The boot arguments of a GN target, such as `assembly_developer_overrides`, without its other syntax. */
import type { Problem } from '@engine/input/input-error';
import { GN_TARGET, withoutGnSyntax } from '@engine/kernel/options/boot-options-words';

export const IMPORT_BUILT_JSON =
  'Import the JSON that the build makes of it, such as product_configuration.json or board_configuration.json.';

const ASSEMBLY_SECTION = /^[ \t]*(platform|board)\s*=\s*\{/m;
const KERNEL_SETTINGS = /\bkernel\s*=\s*\{(?!\s*command_line_args)/;

/** Any other text comes back as it is. */
export function argumentsIn(text: string, file = '', warnings: Problem[] = []): string {
  if (GN_TARGET.test(text) && ASSEMBLY_SECTION.test(text) && KERNEL_SETTINGS.test(text)) {
    const message = "Assembly's kernel settings are not read from GN, only lists of boot arguments";
    warnings.push({ file, message, suggestion: IMPORT_BUILT_JSON });
  }
  return withoutGnSyntax(text);
}
