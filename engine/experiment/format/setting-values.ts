/** Settings read back from a resolved cell. */
import type { BootOptionName } from '../../kernel/options/boot-options';
import { PRESET_NAMES, PRESETS } from '../../kernel/options/boot-options-presets';
import type { SystemSpec } from '../../workload/scenario';
import type { Cell } from '../experiment';
import { formatQuantity, type Dimension } from './quantity';
import { findSetting } from './setting-names';

/** A resolved value goes by its key's name and then its unit, as `latency` becomes `latencyNs`. */
const UNIT_SUFFIXES = Object.entries<Dimension>({
  '': 'number',
  Pages: 'number',
  Bytes: 'bytes',
  Ns: 'time',
  BytesPerS: 'rate',
});

const WRAPPERS: Record<string, Dimension> = { ns: 'time', bytes: 'bytes', fraction: 'percent' };

function textOf(value: unknown, dimension: Dimension): string {
  if (typeof value === 'number') return formatQuantity({ dimension, value });
  if (typeof value !== 'object' || value === null) return String(value);
  const [[key, inner] = ['', undefined], ...others] = Object.entries(value);
  if (typeof inner === 'string') return JSON.stringify(value);
  // Any other map is the detail of something that is on.
  return others.length === 0 && key in WRAPPERS ? textOf(inner, WRAPPERS[key]) : 'true';
}

function textAt(holder: unknown, [key, ...rest]: string[]): string | undefined {
  for (const [suffix, dimension] of UNIT_SUFFIXES) {
    const value = (holder as Record<string, unknown>)[key + suffix];
    if (value !== undefined) return rest.length > 0 ? textAt(value, rest) : textOf(value, dimension);
  }
  return undefined;
}

/** Where a cell names no presets, those that its boot options amount to. */
const presetsInForce = ({ bootOptions }: SystemSpec): string[] =>
  PRESET_NAMES.filter((preset) =>
    [preset, PRESETS[preset].needs ?? preset].every((each) =>
      Object.entries(PRESETS[each].options).every(
        ([name, value]) => bootOptions[name as BootOptionName] === value,
      ),
    ),
  );

/** As text that `--set` accepts. Null if the name is not in the catalogue, or if a capture or nothing gives the value. */
export function settingValue(
  { scenario: { system }, presets }: Pick<Cell, 'presets'> & { scenario: { system: SystemSpec } },
  written: string,
): string | null {
  const setting = findSetting(written);
  if (!setting) return null;
  const { name } = setting;
  if (name === 'system.presets') return `[${(presets ?? presetsInForce(system)).join(', ')}]`;
  const [first, ...path] = name.split('.');
  const text =
    first === 'system' ? textAt(system, path) : system.bootOptions[name as BootOptionName]?.toString();
  return text ?? setting.default;
}
