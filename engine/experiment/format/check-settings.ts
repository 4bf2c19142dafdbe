/** A setting given by name wins over the file. This says so where that undoes a sweep, variants or a parameter. */
import { InputError } from '../../input/input-error';
import { MIB } from '../../sim/units';
import type { Cell } from '../experiment';
import { checkPresets } from './check-presets';
import type { CellPlan } from './expansion';
import { Reading, type Field } from './field';
import { SETTINGS } from './setting-catalogue';
import { settingNamed } from './setting-names';
import { overlaid, pathOf } from './setting-overlay';
import { settingValue } from './setting-values';
import { presetsIn, system } from './system';

/** The setting itself or, for a map, those within it. */
function settingsWithin(name: string): string[] {
  const path = pathOf(settingNamed(name) ?? name);
  return SETTINGS.map((each) => each.name).filter((each) =>
    path.every((key, at) => pathOf(each)[at] === key),
  );
}

/** For each cell, what `name` replaces; undefined where it is not given, or the system is not valid without it. */
function displacedValues(scratch: Reading, plans: CellPlan[], name: string): (string | undefined)[] {
  const within = settingsWithin(name);
  return plans.map(({ bindings, settings }) => {
    if (!settings.includes(name)) return undefined;
    const others = settings.filter((each) => each !== name);
    const replaced = within.filter((each) => !others.some((other) => settingNamed(other) === each));
    try {
      const field = overlaid(scratch, bindings, others).at(['system']);
      const cell = { scenario: { system: system.read(field) }, presets: presetsIn(field) };
      return JSON.stringify(replaced.map((each) => settingValue(cell, each)));
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  });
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

/** The variants, or one sweep axis. */
interface Direction {
  label: string;
  axis?: string;
  /** For each cell; shared by those that differ in nothing but this. */
  places: string[];
}

const directionsOf = (cells: Cell[]): Direction[] => [
  { label: 'the variants', places: cells.map(({ point }) => JSON.stringify(point)) },
  ...Object.keys(cells[0].point).map((axis) => ({
    label: `the points of the sweep over ${axis}`,
    axis,
    places: cells.map(({ variant, point }) => JSON.stringify([variant, { ...point, [axis]: null }])),
  })),
];

/** `scratch` has read the file without the setting, so it knows which parameters only that place used. */
function checkReplacedParameters(root: Field, plans: CellPlan[], scratch: Reading, name: string): void {
  const { usedParameters } = root.reading;
  for (const parameter of scratch.usedParameters) {
    if (usedParameters.has(parameter)) continue;
    usedParameters.add(parameter);
    const isDefault = plans.every(({ bindings }) => bindings.get(parameter)?.givenBy === 'parameters');
    // A run may replace a default without remark. A file that replaces its own has left it looking live.
    if (isDefault && plans.some(({ bindings }) => bindings.get(name)?.givenBy === 'run')) continue;
    const declared = root
      .at(['parameters'])
      .entries()
      .find(([key]) => key === parameter)?.[1];
    (declared ?? root.at(['system'])).warn(`${name} is set by name and wins, so ${parameter} has no effect`);
  }
}

/** A limit makes sizes above it all the same, which matters once RAM is what is varied. */
function checkMemoryLimit(root: Field, { bindings, settings }: CellPlan, { scenario }: Cell): void {
  const { memoryBytes = 0, bootOptions } = scenario.system;
  const limitMib = bootOptions['kernel.memory-limit-mb'];
  if (limitMib === 0 || limitMib * MIB >= memoryBytes) return;
  const memory = overlaid(root.reading, bindings, settings).at(['system', 'memory']);
  if (memory.isVaried)
    memory.warn(
      `kernel.memory-limit-mb caps ${memory.text} of RAM at ${limitMib} MiB`,
      'Raise the limit, or remove it.',
    );
}

export function checkSettings(root: Field, plans: CellPlan[], cells: Cell[]): void {
  checkPresets(root, plans, cells);
  cells.forEach((cell, at) => checkMemoryLimit(root, plans[at], cell));
  const names = new Set(plans.flatMap(({ settings }) => settings));
  if (names.size === 0) return;
  const directions = directionsOf(cells);
  const scenarios = cells.map(({ scenario }) => JSON.stringify(scenario));
  for (const name of names) {
    const scratch = new Reading(root.reading.document);
    const displaced = displacedValues(scratch, plans, name);
    const given = plans.map(({ bindings }) => JSON.stringify(bindings.get(name)?.written));
    for (const { label, axis, places } of directions) {
      const field = root.at(axis === undefined ? ['variants'] : ['sweep', axis]);
      const isAlike = !differs(places, scenarios);
      if (differs(places, given)) {
        if (isAlike && axis === name) field.warn(`every value of ${name} gives the same system`);
      } else if (differs(places, displaced)) {
        const advice =
          axis === undefined
            ? 'Leave it to the variants.'
            : `Leave it to the sweep, or set ${axis} to one value.`;
        if (isAlike) field.fail(`setting ${name} would make ${label} all the same`, advice);
        field.warn(`where ${name} is set by name, ${label} no longer differ in it`);
      }
    }
    checkReplacedParameters(root, plans, scratch, name);
  }
}
