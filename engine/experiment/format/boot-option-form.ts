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

interface GivenOption {
  value: BootOptionValue;
  field: Field;
}

type GivenOptions = Map<BootOptionName, GivenOption>;

function readMap(field: Field): GivenOptions {
  const options: GivenOptions = new Map();
  mapChecked(field.entries(), ([written, each]) => {
    const retired = each.parsed(() => readRetired(written, each.text ?? ''));
    const key = each.asWritten;
    const name = retired?.name ?? key.parsed(() => recogniseBootOption(written));
    if (!name && each.node.type === 'map')
      each.failKey('boot options are not nested', 'Write each full name, such as kernel.oom.critical-mb.');
    if (!name) return key.warn(unmodelledNote(written) ?? ignoredNote([written]));
    if (retired && field.entries().some(([other]) => bootOptionNamed(other) === name))
      return key.warn(supersededNote(written, name));
    if (options.has(name)) each.failKey(`${name} is given twice`, 'Remove one of them.');
    options.set(name, { value: retired ? retired.value : readValue(name, each), field: each });
    const note = retired?.warning ?? noEffectNote(name);
    if (note) key.warn(note);
  });
  return options;
}

function readCommandLine(field: Field): GivenOptions {
  const { options, notes } = field.parsed(() => parseKernelCommandLine(field.text ?? ''));
  for (const { message } of notes) field.warn(message);
  return new Map(Object.entries(options).map(([name, value]) => [name as BootOptionName, { value, field }]));
}

/** The items of a list apply in order, so that a parameter can add to a product's command line. */
function readList(list: Field): GivenOptions {
  const options: GivenOptions = new Map();
  for (const [name, later] of mapChecked(list.items(), readGiven).flatMap((item) => [...item])) {
    const earlier = options.get(name);
    if (earlier?.field.isVaried && !later.field.isVaried && earlier.value !== later.value) {
      later.field.warn(
        `${name}=${later.value} comes later, so it wins over the ${earlier.value} from ${earlier.field.problem(String(earlier.value)).key}`,
        'Remove it, or move it up the list.',
      );
    }
    options.set(name, later);
  }
  return options;
}

function readGiven(field: Field): GivenOptions {
  const { type } = field.node;
  return type === 'list' ? readList(field) : type === 'map' ? readMap(field) : readCommandLine(field);
}

/** For each boot option that a system gives, the place that has the last word. */
export function bootOptionFields(system: Field): Map<BootOptionName, Field> {
  const field = system.at(['bootOptions']);
  return new Map(field === system ? [] : [...readGiven(field)].map(([name, given]) => [name, given.field]));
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
  read: (field) => Object.fromEntries([...readGiven(field)].map(([name, { value }]) => [name, value])),
};
