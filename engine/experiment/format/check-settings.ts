/** A setting given by name wins over the file. This says so where that undoes a sweep, variants or a parameter. */
import { InputError } from '../../input/input-error';
import type { BootOptionName } from '../../kernel/options/boot-options';
import { PRESETS, type PresetName } from '../../kernel/options/boot-options-presets';
import type { Cell } from '../experiment';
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
    const isDefault = plans.every(({ bindings }) =>
      /^parameters\./i.test(bindings.get(parameter)?.origin ?? ''),
    );
    if (!isDefault)
      root.at(['system']).warn(`${name} is set by name and wins, so ${parameter} has no effect`);
  }
}

/** Boot options win over presets, even over those that are given by name. */
function checkPresets(root: Field, { presets = [], scenario }: Cell): void {
  const asked = Object.assign({}, ...presets.map((preset) => PRESETS[preset as PresetName].options));
  for (const [option, value] of Object.entries(asked)) {
    const actual = scenario.system.bootOptions[option as BootOptionName];
    if (actual !== value)
      root
        .at(['system', 'bootOptions'])
        .warn(`${option}=${actual} wins over the ${String(value)} of system.presets`);
  }
}

export function checkSettings(root: Field, plans: CellPlan[], cells: Cell[]): void {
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
            : `Leave it to the sweep, or fix that with --set ${axis}=VALUE.`;
        if (isAlike) field.fail(`setting ${name} would make ${label} all the same`, advice);
        field.warn(`where ${name} is set by name, ${label} no longer differ in it`);
      }
    }
    checkReplacedParameters(root, plans, scratch, name);
    if (settingNamed(name) === 'system.presets')
      for (const cell of cells.filter((_, at) => given[at] !== undefined)) checkPresets(root, cell);
  }
}
