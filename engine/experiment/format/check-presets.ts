/** Boot options win over presets. This says so where that undoes a preset. */
import { quote } from '../../input/text';
import type { BootOptionName } from '../../kernel/options/boot-options';
import { PRESET_NAMES, PRESETS, type PresetName } from '../../kernel/options/boot-options-presets';
import type { Cell } from '../experiment';
import { bootOptionFields } from './boot-option-form';
import type { CellPlan } from './expansion';
import type { Field } from './field';
import { overlaid } from './setting-overlay';

const optionsOf = (preset: PresetName): [BootOptionName, unknown][] =>
  Object.entries(PRESETS[preset].options) as [BootOptionName, unknown][];

export function checkPresets(root: Field, plans: CellPlan[], cells: Cell[]): void {
  const systemOf = (at: number): Field =>
    overlaid(root.reading, plans[at].bindings, plans[at].settings).at(['system']);
  const valueIn = (at: number, name: BootOptionName): unknown => cells[at].scenario.system.bootOptions[name];

  for (const preset of PRESET_NAMES) {
    const has = (at: number): boolean => cells[at].presets?.includes(preset) ?? false;
    const [using, others] = [true, false].map((wanted) =>
      [...cells.keys()].filter((at) => has(at) === wanted),
    );
    if (using.length === 0) continue;
    const variants = new Set(using.map((at) => cells[at].variant));
    const isOfSomeVariants = others.some((at) => !variants.has(cells[at].variant));

    for (const at of using) {
      const undone = optionsOf(preset).filter(([name, value]) => valueIn(at, name) !== value);
      if (undone.length === 0) continue;
      const system = systemOf(at);
      const fields = bootOptionFields(system);
      const where = isOfSomeVariants ? ` in the variant ${quote(cells[at].variant)}` : '';
      for (const [name, value] of undone) {
        const field = fields.get(name) ?? system;
        // To vary one option of a fixed preset is plainly meant.
        if (field.isVaried && !system.at(['presets']).isVaried) continue;
        field.warn(
          `${name}=${String(valueIn(at, name))} wins over the ${String(value)} of the preset ${preset}${where}`,
          'Remove the option to let the preset apply.',
        );
      }
    }

    const isInForce = (at: number): boolean =>
      optionsOf(preset).every(([name, value]) => valueIn(at, name) === value);
    if (others.length > 0 && others.every(isInForce)) {
      const system = systemOf(others[0]);
      (bootOptionFields(system).get(optionsOf(preset)[0][0]) ?? system).warn(
        `the boot options set all that the preset ${preset} does, so it makes no difference`,
        'Remove them to compare with and without it.',
      );
    }
  }
}
