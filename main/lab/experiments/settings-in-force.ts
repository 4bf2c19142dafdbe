/** What each setting comes to in the trials, and what gives it that value where its own key does not. */
import { formatList } from '@engine/analysis/format';
import type { Cell, Experiment, Overrides } from '@engine/experiment/experiment';
import { formatQuantity, SETTINGS, settingNamed, settingValue } from '@engine/experiment/format';
import { CellBindings } from '@engine/experiment/format/cell-bindings';
import { Reading } from '@engine/experiment/format/field';
import { pathOf } from '@engine/experiment/format/setting-overlay';
import { SourceDocument } from '@engine/input/document';
import type { BootOptionName } from '@engine/kernel/options/boot-options';
import { PRESETS, type PresetName } from '@engine/kernel/options/boot-options-presets';
import { MIB, PAGE_BYTES } from '@engine/sim/units';
import { physicalMemory } from '@engine/workload/captured-system';
import type { ScenarioInputs } from '@engine/workload/inputs';
import type { Influence, SettingInForce, SettingsInForce } from '../contract';

const MEMORY_LIMIT = 'kernel.memory-limit-mb';
const VARIANT = 'variant';

/** One setting in one cell. `by` is absent where the setting's own key, or its default, gives the value. */
interface Outcome {
  value: string | null;
  by?: string;
  /** `by` wins over the setting's own key. Otherwise it only fills in for a key that is absent. */
  overrides?: boolean;
}

const distinct = <Item>(items: Item[]): Item[] => [...new Set(items)];
const valuesOf = (outcomes: Outcome[]): string[] => distinct(outcomes.flatMap(({ value }) => value ?? []));
const pathNamed = (name: string): string[] => pathOf(settingNamed(name) ?? name);
const sizeText = (bytes: number): string => formatQuantity({ dimension: 'bytes', value: bytes });

/** A map replaces the settings within it, and any one of the killer's turns the killer on. */
const overlaps = (a: string[], b: string[]): boolean => a.every((key, at) => at >= b.length || b[at] === key);

/** `byName` has the paths of the settings that a variant or the sweep gives. */
function outcomeOf(
  name: string,
  cell: Cell,
  byName: { path: string[]; by: string }[],
  { captures }: ScenarioInputs,
): Outcome {
  const { system } = cell.scenario;
  const capture = system.capture === undefined ? undefined : captures[system.capture];
  const limitBytes = system.bootOptions[MEMORY_LIMIT] * MIB;
  if (
    name === 'system.memory' &&
    limitBytes > 0 &&
    limitBytes < (system.memoryBytes ?? capture?.totalBytes ?? 0)
  )
    return { value: sizeText(limitBytes), by: MEMORY_LIMIT, overrides: true };

  const value = settingValue(cell, name);
  const given = byName.findLast(({ path }) => overlaps(path, pathOf(name)));
  if (given) return { value, by: given.by, overrides: true };
  if (value === null && (name === 'system.memory' || name === 'system.wired')) {
    const { totalPages, wiredPages } = physicalMemory(system, capture);
    const pages = name === 'system.memory' ? totalPages : wiredPages;
    return { value: sizeText(pages * PAGE_BYTES), by: capture && 'the capture' };
  }
  const preset = cell.presets?.find(
    (each) => PRESETS[each as PresetName].options[name as BootOptionName]?.toString() === value,
  );
  return { value, by: preset && `the preset ${preset}` };
}

function summarise(outcomes: (Outcome & { variant: string })[], variantCount: number): SettingInForce {
  const influences = (wanted: boolean): Influence[] =>
    distinct(outcomes.flatMap(({ by, overrides = false }) => (by && overrides === wanted ? by : []))).map(
      (by) => {
        const own = outcomes.filter((outcome) => outcome.by === by);
        const variants = distinct(own.map(({ variant }) => variant));
        const isAll = variants.length === variantCount;
        const named = `the variant${variants.length > 1 ? 's' : ''} ${formatList(variants)}`;
        if (by === VARIANT)
          return { by: isAll && variantCount > 1 ? 'every variant' : named, values: valuesOf(own) };
        return { by: isAll ? by : `${by} in ${named}`, values: valuesOf(own) };
      },
    );
  return {
    values: valuesOf(outcomes),
    ownValues: valuesOf(outcomes.filter(({ by }) => !by)),
    overrides: influences(true),
    fallbacks: influences(false),
    isAlwaysOverridden: outcomes.every(({ overrides }) => overrides),
  };
}

export function settingsInForce(
  { cells, variants }: Experiment,
  text: string,
  inputs: ScenarioInputs,
  { set = {} }: Overrides = {},
): SettingsInForce {
  const traced = new CellBindings(new Reading(new SourceDocument(text, '')).root());
  // Most sweeps change the workload alone, so their cells count as one.
  const kinds = new Map<string, { cell: Cell; byName: { path: string[]; by: string }[] }>();
  for (const cell of cells) {
    const { bindings, settings } = traced.of(cell);
    const byName = settings
      .flatMap((name) => {
        const givenBy = bindings.get(name)?.givenBy;
        return givenBy === 'run'
          ? []
          : { path: pathNamed(name), by: givenBy === 'sweep' ? 'the sweep' : VARIANT };
      })
      .sort((a, b) => a.path.length - b.path.length);
    kinds.set(JSON.stringify([cell.variant, cell.presets, cell.scenario.system, byName]), { cell, byName });
  }
  const inForce = (name: string): SettingInForce =>
    summarise(
      [...kinds.values()].map(({ cell, byName }) => ({
        variant: cell.variant,
        ...outcomeOf(name, cell, byName, inputs),
      })),
      variants.length,
    );
  return {
    settings: Object.fromEntries(SETTINGS.map(({ name }) => [name, inForce(name)])),
    paths: Object.fromEntries(
      traced.settingsAmong([...traced.names, ...Object.keys(set)]).map((name) => [name, pathNamed(name)]),
    ),
  };
}
