/** The top level of an experiment file. */
import { mapChecked } from '../../input/input-error';
import { LIMITS } from '../../input/limits';
import { time, wholeNumber } from './amounts';
import type { Field } from './field';
import {
  defaulted,
  entriesOf,
  listOf,
  named,
  optional,
  required,
  text,
  type Form,
  type JsonSchema,
} from './forms';
import { noteInput } from './input-references';
import { processes, vmos } from './processes';
import { system } from './system';

export const FORMAT_VERSION = 1;

const version: Form<number> = {
  label: `\`${FORMAT_VERSION}\``,
  schema: () => ({ const: FORMAT_VERSION }),
  read(field) {
    if (Number(field.text) === FORMAT_VERSION) return FORMAT_VERSION;
    const isNewer = /^[1-9]\d*$/.test(field.text ?? '');
    return field.fail(
      `this version of the lab reads format ${FORMAT_VERSION}, not ${field.shown}`,
      isNewer ? 'Open the file with a newer version.' : `Write format: ${FORMAT_VERSION}.`,
    );
  },
};

const prose: Form<string> = { ...text, read: (field) => (field.text?.trim() === '' ? '' : text.read(field)) };

const seed = wholeNumber(0, 2 ** 32 - 1);
const seedCount = wholeNumber(1, LIMITS.trials);

export const seeds: Form<number[]> = {
  label: 'whole number, or list',
  schema: () => ({
    type: ['integer', 'array'],
    minimum: 1,
    items: { type: 'integer', minimum: 0 },
    minItems: 1,
    uniqueItems: true,
  }),
  read(field) {
    if (field.node.type !== 'list')
      return Array.from({ length: seedCount.read(field) }, (_, index) => index + 1);
    const seen = new Set<number>();
    mapChecked(field.items(), (item) => {
      const value = seed.read(item);
      if (seen.has(value))
        item.fail(`seed ${value} is listed twice`, 'Remove one: it would only repeat the same trial.');
      seen.add(value);
    });
    return seen.size > 0 ? [...seen] : field.fail('there are no seeds', 'Write how many, such as seeds: 32.');
  },
};

/** Values stay unread until a cell puts them somewhere. */
const unread: Form<Field> = { label: 'any', schema: () => ({}), read: (field) => field };

const assignments = named('values by name', unread);

const axisValues: Form<Field[]> = {
  label: 'list',
  schema: (): JsonSchema => ({ type: 'array', minItems: 1 }),
  read(field) {
    if (field.node.type === 'map' || field.items().length === 0) {
      field.fail('a sweep axis needs a list of values', 'Write one such as [512MiB, 1GiB, 2GiB].');
    }
    return field.items();
  },
};

const variantMap = named('values by variant', assignments);

const variants: typeof variantMap = {
  ...variantMap,
  read(field) {
    entriesOf(field, 'a line such as PREFETCH: { hint: prefetch } for each variant');
    return variantMap.read(field);
  },
};

const deviceFiles: Form<void> = {
  label: 'file, or list',
  schema: () => ({ type: ['string', 'array'], items: { type: 'string' } }),
  read(field) {
    for (const item of field.items()) noteInput(item, 'observed', text.read(item));
  },
};

/** What is the same in every cell. */
export const PLAN_KEYS = {
  format: optional(version, 'The version of this file format.'),
  name: optional(prose, 'The title of runs and reports.', "the file's name"),
  question: defaulted(prose, '', 'What the experiment is meant to answer.', ''),
  teaches: defaulted(prose, '', 'What there is to learn from it, for its card in the gallery.', ''),
  assuming: defaulted(
    prose,
    '',
    'What the answer turns on. It follows "Assuming" in the answer or, if it is long, stands just below it.',
    '',
  ),
  assumptions: defaulted(
    listOf(text),
    [],
    'Sentences for results and reports, the weightiest first. Without `assuming`, three stand beside the answer.',
    '',
  ),
  seeds: defaulted(
    seeds,
    [1],
    'N for seeds 1 to N, or a list of seeds. Each variant runs once for each seed at each point.',
  ),
  parameters: defaulted(
    assignments,
    [],
    'Values for which $name stands in duration, system, vmos and processes.',
    '',
  ),
  variants: defaulted(
    variants,
    [],
    'What is compared: each overrides some parameters or settings. The first is the baseline.',
    'one, named default',
  ),
  sweep: defaulted(
    named('list of values by name', axisValues),
    [],
    'Runs every combination of these values of parameters or settings.',
    '',
  ),
  observed: optional(
    deviceFiles,
    "A device's logs, snapshot or counters. Results then say which variants and points fit it.",
  ),
  observedFrom: optional(
    time(),
    "The time since the device's boot that the simulation's zero stands for.",
    '0s',
  ),
  $schema: optional(text, 'For editors: where the JSON Schema is. The lab ignores it.'),
};

/** What is read again for each cell, with its parameters. */
export const SCENARIO_KEYS = {
  duration: required(time(1), 'Simulated time for which each trial runs, such as 5min.'),
  system: required(system, 'The machine, such as { memory: 1GiB }.'),
  vmos: defaulted(vmos, [], 'VMOs that all processes share, created at time zero.', ''),
  processes: defaulted(processes, [], 'The workload.', ''),
};

export const FILE_KEYS = { ...PLAN_KEYS, ...SCENARIO_KEYS };
