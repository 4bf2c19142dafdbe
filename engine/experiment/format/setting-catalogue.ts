/** Everything that can be set by name, drawn from the declarations of `system` and of the boot options. */
import { BOOT_OPTIONS, type BootOptionInfo } from '../../kernel/options/boot-options';
import type { Variation } from '../../kernel/options/variation';
import { POLICIES } from '../../kernel/policies';
import type { Key, Keys, ValueKind } from './forms';
import { SYSTEM_KEYS } from './system';

export interface Setting {
  /** As `--set` takes it: a boot option's own name, or a path such as `system.pager.latency`. */
  name: string;
  meaning: string;
  /** A `list` holds any of `choices`. */
  kind: ValueKind;
  /** What an `integer` boot option counts, such as `MiB` or `ms`. */
  unit?: string;
  choices?: string[];
  /** Bounds of a quantity: in `unit`, or else in bytes, nanoseconds or bytes per second. */
  min?: number;
  max?: number;
  /** As `--set` takes it; null where that depends on the experiment. */
  default: string | null;
  /** Values worth trying, the mildest first. */
  examples?: string[];
  /** Why it may be other than assumed, for robustness checks and advice. */
  varies?: Variation;
  /** Zircon has no such thing. */
  hypothetical: boolean;
  /** Why it changes nothing in the lab; absent when it is modelled. */
  noEffect?: string;
}

export const BOOT_OPTIONS_PATH = 'system.bootOptions';
const POLICIES_PATH = 'system.policies';

/** Each key by its path, a map before the keys within it. */
const keysUnder = (path: string, keys: Keys): [string, Key<unknown>][] =>
  Object.entries(keys).flatMap(([name, key]): [string, Key<unknown>][] => [
    [`${path}.${name}`, key],
    ...keysUnder(`${path}.${name}`, key.form.keys ?? {}),
  ]);

export const SYSTEM_PATHS = new Map(keysUnder('system', SYSTEM_KEYS));

function systemSetting([name, { form, meaning, fallback, shownDefault, varies }]: [
  string,
  Key<unknown>,
]): Setting[] {
  // A mere map is listed as its keys.
  if (name === BOOT_OPTIONS_PATH || (form.keys && !form.takes)) return [];
  const policy = Object.entries(POLICIES).find(([each]) => name === `${POLICIES_PATH}.${each}`)?.[1];
  const isValue = fallback !== undefined || shownDefault === 'off';
  return [
    {
      name,
      meaning,
      kind: 'text',
      ...form.takes,
      default: (isValue && shownDefault) || null,
      ...(policy && { examples: policy.examples }),
      ...(varies && { varies }),
      hypothetical: policy !== undefined,
    },
  ];
}

function bootSetting([name, option]: [string, BootOptionInfo]): Setting {
  const { meaning, noEffect, varies } = option;
  const shared = {
    name,
    meaning,
    default: String(option.default),
    hypothetical: false,
    ...(noEffect && { noEffect }),
    ...(varies && { varies }),
  };
  if (option.type === 'boolean') return { ...shared, kind: 'flag' };
  if (option.type === 'choice') return { ...shared, kind: 'choice', choices: [...option.values] };
  const { unit, min, max } = option;
  return { ...shared, kind: 'integer', ...(unit && { unit }), min, max };
}

export const SETTINGS: Setting[] = [
  ...[...SYSTEM_PATHS].flatMap(systemSetting),
  ...Object.entries(BOOT_OPTIONS).map(bootSetting),
];
