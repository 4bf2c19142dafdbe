/** A run's resolved settings as text, by the names that an experiment file gives them. */
import type { Cell, WrittenValue } from '../experiment/experiment';
import { type Dimension, formatQuantity, readQuantity } from '../experiment/format/quantity';
import { isSettingPath } from '../experiment/format/setting-names';
import { engineName } from '../version';
import { formatWritten } from './format';
import type { RunData, SettingDifference } from './types';

const UNIT_SUFFIXES: [RegExp, Dimension][] = [
  [/BytesPerS$/, 'rate'],
  [/(Bytes$|^bytes$)/, 'bytes'],
  [/(Ns$|^ns$)/, 'time'],
  [/Pages$/, 'number'],
  [/^fraction$/, 'percent'],
];

const HASH_DIGITS = 12;

/** A key's unit holds for everything beneath it, such as the ends of a uniform distribution. */
function flatten(
  into: Map<string, string>,
  path: string,
  value: unknown,
  dimension: Dimension = 'number',
): void {
  if (value === undefined) return;
  if (typeof value === 'number') into.set(path, formatQuantity({ dimension, value }));
  else if (value === null || typeof value !== 'object') into.set(path, String(value));
  else if (Array.isArray(value)) {
    value.forEach((item, index) => {
      const { name, ...rest } = typeof item === 'object' ? item : { name: undefined };
      if (name === undefined) flatten(into, `${path}[${index}]`, item, dimension);
      else flatten(into, `${path}.${name}`, rest);
    });
  } else {
    for (const [key, inner] of Object.entries(value)) {
      const [suffix, unit] = UNIT_SUFFIXES.find(([pattern]) => pattern.test(key)) ?? [/$/, dimension];
      const name = key === 'target' ? '' : key.replace(suffix, '');
      flatten(into, [path, name].filter(Boolean).join('.'), inner, key === 'sigma' ? 'number' : unit);
    }
  }
}

/** Parameters, duration and the system; boot options go by their own names. */
export function systemSettings({ parameters, scenario }: Cell): Map<string, string> {
  const settings = new Map(
    Object.entries(parameters)
      .filter(([name]) => !isSettingPath(name))
      .map(([name, value]) => [`$${name}`, formatWritten(value)]),
  );
  const { bootOptions, memoryBytes, wiredBytes, capture, pager, ...rest } = scenario.system;
  const system = { memoryBytes, wiredBytes, capture, pager, ...rest };
  flatten(settings, '', { durationNs: scenario.durationNs, system });
  for (const [name, value] of Object.entries(bootOptions)) settings.set(name, String(value));
  return settings;
}

/** Every VMO, process and step. */
export function workloadSettings({ scenario: { vmos, processes } }: Cell): Map<string, string> {
  const settings = new Map<string, string>();
  flatten(settings, '', { vmos, processes });
  return settings;
}

export const resolvedSettings = (cell: Cell): Map<string, string> =>
  new Map([...systemSettings(cell), ...workloadSettings(cell)]);

/** The same for `1GiB` and `1024 MiB`. */
export function meaningOf(value: WrittenValue): unknown {
  if (typeof value !== 'string' && typeof value !== 'number') return value;
  try {
    return readQuantity(value)?.value ?? value;
  } catch {
    return value; // It only looks like a quantity.
  }
}

/** For each setting, its distinct values over the cells. */
export function settingsOverCells(
  cells: Cell[],
  read: (cell: Cell) => Map<string, string>,
): Map<string, string> {
  const values = new Map<string, Set<string>>();
  for (const cell of cells) {
    for (const [name, value] of read(cell)) values.set(name, (values.get(name) ?? new Set()).add(value));
  }
  return new Map([...values].map(([name, distinct]) => [name, [...distinct].join(', ')]));
}

/** "1 to 32", "3, 5, 8". */
export function formatSeeds(seeds: number[]): string {
  const runs: number[][] = [];
  for (const seed of seeds.toSorted((a, b) => a - b)) {
    const last = runs.at(-1);
    if (last && last[last.length - 1] === seed - 1) last[1] = seed;
    else runs.push([seed]);
  }
  return runs.map((ends) => ends.join(' to ')).join(', ');
}

/** What identifies a run besides its cells. */
export const runSettings = ({ experiment, inputHashes, ...engine }: RunData): Map<string, string> =>
  new Map([
    ['engine version', engineName(engine)],
    ['seeds', formatSeeds(experiment.seeds)],
    ['variants', experiment.variants.join(', ')],
    ...Object.entries(inputHashes).map(
      ([path, hash]) => [`input ${path}`, hash.slice(0, HASH_DIGITS)] as const,
    ),
  ]);

/** One row for each setting that any column has. */
export function sideBySide(columns: Map<string, string>[]): SettingDifference[] {
  const names = new Set(columns.flatMap((column) => [...column.keys()]));
  return [...names].map((setting) => ({
    setting,
    values: columns.map((column) => column.get(setting) ?? null),
  }));
}
