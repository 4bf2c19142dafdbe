/** A setting given by name wins over the file. This says so where that undoes a sweep, variants or a parameter. */
import { InputError } from '../../input/input-error';
import type { Cell } from '../experiment';
import type { CellPlan } from './expansion';
import { Reading, type Field } from './field';
import { overlaid } from './setting-overlay';
import { settingValue } from './setting-values';
import { presetsIn, system } from './system';

/** What the setting would be in this cell if it were not given by name; undefined if the system would not be valid. */
function displacedValue(
  scratch: Reading,
  { bindings, settings }: CellPlan,
  name: string,
): string | undefined {
  try {
    const field = overlaid(
      scratch,
      bindings,
      settings.filter((each) => each !== name),
    ).at(['system']);
    const cell = { scenario: { system: system.read(field) }, presets: presetsIn(field) };
    // A whole map has no one value.
    return settingValue(cell, name) ?? JSON.stringify(cell);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Whether any two cells have the same place but different values. */
function differs(places: string[], values: (string | undefined)[]): boolean {
  const first = new Map<string, string>();
  return values.some((value, at) => {
    if (value === undefined) return false;
    if (!first.has(places[at])) first.set(places[at], value);
    return first.get(places[at]) !== value;
  });
}

/** For the variants and each axis, a place for each cell that is shared by those which differ in nothing else. */
const dimensionsOf = (cells: Cell[]): { label: string; axis?: string; places: string[] }[] => [
  { label: 'the variants', places: cells.map(({ point }) => JSON.stringify(point)) },
  ...Object.keys(cells[0].point).map((axis) => ({
    label: `the values of the sweep over ${axis}`,
    axis,
    places: cells.map(({ variant, point }) => JSON.stringify([variant, { ...point, [axis]: null }])),
  })),
];

export function checkSettings(root: Field, plans: CellPlan[], cells: Cell[]): void {
  const names = new Set(plans.flatMap(({ settings }) => settings));
  if (names.size === 0) return;
  const { reading } = root;
  const dimensions = dimensionsOf(cells);
  const scenarios = cells.map(({ scenario }) => JSON.stringify(scenario));
  for (const name of names) {
    const scratch = new Reading(reading.document);
    const displaced = plans.map((plan) =>
      plan.settings.includes(name) ? displacedValue(scratch, plan, name) : undefined,
    );
    const given = plans.map(({ bindings }) => JSON.stringify(bindings.get(name)?.written));
    for (const { label, axis, places } of dimensions) {
      const field = root.at(axis === undefined ? ['variants'] : ['sweep', axis]);
      const isAlike = !differs(places, scenarios);
      if (differs(places, given)) {
        if (isAlike && axis === name)
          field.warn(
            `every value of ${name} gives the same system`,
            'Check that no other setting overrides it.',
          );
      } else if (differs(places, displaced)) {
        if (!isAlike) field.warn(`${name} is set by name, so ${label} no longer differ in it`);
        else {
          field.fail(
            `setting ${name} would make ${label} all the same`,
            axis === undefined
              ? 'Leave it to the variants.'
              : `Leave it to the sweep, or fix that with --set ${axis}=VALUE.`,
          );
        }
      }
    }
    for (const parameter of scratch.usedParameters) {
      if (reading.usedParameters.has(parameter)) continue;
      reading.usedParameters.add(parameter);
      if (!plans.some(({ bindings }) => bindings.get(parameter)?.origin !== `parameters.${parameter}`))
        continue;
      root.at(['system']).warn(`${name} is set by name and wins, so ${parameter} has no effect`);
    }
  }
}
