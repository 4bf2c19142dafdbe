/** What tells runs apart, each thing once and by a short name. */
import type { Cell } from '../../experiment/experiment';
import { DEFAULT_BOOT_OPTIONS } from '../../kernel/options/boot-options';
import { PRESET_NAMES, type PresetName, PRESETS } from '../../kernel/options/boot-options-presets';
import { engineName, type EngineIdentity } from '../../version';
import { meaningOf, resolvedSettings, settingsOverCells, sideBySide } from '../settings';
import type { RunData, SettingDifference } from '../types';

/** A run's settings as text, with whether each preset is on. */
export type Traits = Map<string, string>;

export interface Distinction extends SettingDifference {
  /** Short, and unique among those found together. */
  name: string;
}

const PARTLY = 'partly';
const LONGEST_NAME = 24;
const HASH_DIGITS = 6;

const presetTrait = (preset: PresetName): string => `preset ${preset}`;

/** A resolved run keeps only boot options, so a preset is recognised by them. */
function presetState(preset: PresetName, { scenario }: Cell): string {
  const { options } = PRESETS[preset];
  const names = Object.keys(options) as (keyof typeof options)[];
  // An earlier engine saved nothing for an option that it did not have.
  const holds = (values: typeof options): boolean =>
    names.every((name) => (scenario.system.bootOptions[name] ?? DEFAULT_BOOT_OPTIONS[name]) === values[name]);
  if (holds(options)) return 'on';
  return holds(DEFAULT_BOOT_OPTIONS) ? 'off' : PARTLY;
}

export function traitsOf(run: EngineIdentity & Pick<RunData, 'inputHashes'>, cells: Cell[]): Traits {
  const presets = (cell: Cell): Traits =>
    new Map(PRESET_NAMES.map((preset) => [presetTrait(preset), presetState(preset, cell)]));
  return new Map([
    ...settingsOverCells(cells, presets),
    ...settingsOverCells(cells, resolvedSettings),
    ...Object.entries(run.inputHashes).map(
      ([path, hash]) => [`input ${path}`, hash.slice(0, HASH_DIGITS)] as const,
    ),
    ['engine', engineName(run)],
  ]);
}

/** `system.pager.latency` is "pager.latency", and the preset `memory_compression` is "compression". */
function shortName(setting: string): string {
  const preset = PRESET_NAMES.find((name) => presetTrait(name) === setting);
  if (preset)
    return PRESETS[preset].label
      .replace(/memory /i, '')
      .replace(/^[A-Z](?=[a-z])/, (first) => first.toLowerCase());
  if (setting.startsWith('input ')) return setting.replace(/^input (.*[/\\])?/, '');
  const path = setting
    .replace(/^\$?((system|kernel|policies|vmos|processes)\.)*/, '')
    .replace(/\.steps\[\d+\]/g, '');
  return path.length > LONGEST_NAME ? path.slice(path.lastIndexOf('.') + 1) : path;
}

const meaningsIn = (text: string): unknown[] => text.split(/[,:{}[\]]/).map((part) => meaningOf(part.trim()));

/** Whether, in every run, the setting holds nothing but what the parameter does. */
const follows = (setting: SettingDifference, parameter: SettingDifference): boolean =>
  setting.values.every((value, run) => {
    const given = meaningsIn(parameter.values[run] ?? '');
    return value === null || meaningsIn(value).every((meaning) => given.includes(meaning));
  });

/**
 * A preset stands for its boot options, and a parameter for the settings that take its value. A parameter that
 * stands for none is left out: whatever it changed is listed already.
 */
export function distinctionsOf(runs: Traits[]): Distinction[] {
  const differing = sideBySide(runs).filter(({ values }) => new Set(values).size > 1);
  const inAll = ({ values }: SettingDifference): boolean => !values.includes(null);
  const parameters = differing.filter((row) => row.setting.startsWith('$') && inAll(row));
  const covered = new Set<string>(
    PRESET_NAMES.flatMap((preset) =>
      runs.some((traits) => traits.get(presetTrait(preset))?.includes(PARTLY))
        ? [presetTrait(preset)]
        : Object.keys(PRESETS[preset].options),
    ),
  );
  const causes = differing
    .filter(({ setting }) => !setting.startsWith('$') && !covered.has(setting))
    // An input that only some runs have shows in the setting that names it.
    .filter((row) => !row.setting.startsWith('input ') || inAll(row))
    .map((row) => parameters.find((parameter) => follows(row, parameter)) ?? row);
  const rows = [...new Set(causes)];
  const names = rows.map(({ setting }) => shortName(setting));
  return rows.map((row, index) => ({
    ...row,
    name: names.indexOf(names[index]) === names.lastIndexOf(names[index]) ? names[index] : row.setting,
  }));
}
