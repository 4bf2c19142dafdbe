import { mapChecked } from '../../input/input-error';
import {
  BOOT_OPTIONS,
  type BootOptionInfo,
  type BootOptionName,
  type BootOptions,
} from '../../kernel/options/boot-options';
import {
  bootOptionNamed,
  ignoredNote,
  noEffectNote,
  parseBootOptionValue,
  parseKernelCommandLine,
  readRetired,
  recogniseBootOption,
  type BootOptionValue,
} from '../../kernel/options/boot-options-parse';
import { supersededNote, unmodelledNote } from '../../kernel/options/boot-options-retired';
import { quantityIn } from './amounts';
import type { Field } from './field';
import { orParameter, reference, type Form, type JsonSchema } from './forms';
import { readQuantity } from './quantity';

/** A value may carry a unit, so that `$headroom` can serve both as a size and as a watermark. */
function readValue(name: BootOptionName, field: Field): BootOptionValue {
  const option: BootOptionInfo = BOOT_OPTIONS[name];
  const written =
    field.text ?? field.fail(`${name} cannot be ${field.shown}`, `Write a value such as ${option.default}.`);
  const unit = option.type === 'integer' ? readQuantity(`1${option.unit}`) : undefined;
  const quantity = unit && quantityIn(field);
  const inUnits =
    unit && quantity?.dimension === unit.dimension
      ? (quantity.value / unit.value).toPrecision(12)
      : undefined;
  return field.parsed(() => parseBootOptionValue(name, inUnits ? String(Number(inUnits)) : written));
}

function readMap(field: Field): Partial<BootOptions> {
  const options = new Map<BootOptionName, BootOptionValue>();
  mapChecked(field.entries(), ([written, each]) => {
    const retired = each.parsed(() => readRetired(written, each.text ?? ''));
    const name = retired?.name ?? each.parsed(() => recogniseBootOption(written));
    if (!name && each.node.type === 'map')
      each.failKey('boot options are not nested', 'Write each full name, such as kernel.oom.critical-mb.');
    if (!name) return each.warn(unmodelledNote(written) ?? ignoredNote([written]));
    if (retired && field.entries().some(([other]) => bootOptionNamed(other) === name))
      return each.warn(supersededNote(written, name));
    if (options.has(name)) each.failKey(`${name} is given twice`, 'Remove one of them.');
    options.set(name, retired ? retired.value : readValue(name, each));
    const note = retired?.warning ?? noEffectNote(name);
    if (note) each.warn(note);
  });
  return Object.fromEntries(options);
}

function readCommandLine(field: Field): Partial<BootOptions> {
  const { options, notes } = field.parsed(() => parseKernelCommandLine(field.text ?? ''));
  for (const { message } of notes) field.warn(message);
  return options;
}

/** The items of a list apply in order, so that a parameter can add to a product's command line. */
function read(field: Field): Partial<BootOptions> {
  if (field.node.type === 'list')
    return mapChecked(field.items(), read).reduce((all, each) => ({ ...all, ...each }), {});
  return field.node.type === 'map' ? readMap(field) : readCommandLine(field);
}

function optionSchema(option: BootOptionInfo): JsonSchema {
  const unit = option.type === 'integer' && option.unit ? ` ${option.unit}` : '';
  const effect = option.noEffect ? ` No effect here: ${option.noEffect}.` : '';
  const value: JsonSchema =
    option.type === 'choice'
      ? { enum: [...option.values] }
      : option.type === 'boolean'
        ? { type: 'boolean' }
        : reference('quantity');
  return {
    description: `${option.meaning} Default: ${option.default}${unit}.${effect}`,
    ...orParameter(value),
  };
}

export const bootOptions: Form<Partial<BootOptions>> = {
  label: 'map, kernel command line, or list of those',
  schema: () => ({
    type: ['object', 'string', 'array'],
    properties: Object.fromEntries(
      Object.entries(BOOT_OPTIONS).map(([name, option]) => [name, optionSchema(option)]),
    ),
  }),
  read,
};
