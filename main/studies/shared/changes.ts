/** The changes worth trying, drawn from the declarations of the settings and from the experiment's own figures. */
import type { Cell } from '@engine/experiment/experiment';
import {
  formatQuantity,
  type Quantity,
  readQuantity,
  type Setting,
  SETTINGS,
  settingValue,
} from '@engine/experiment/format';
import type { CounterName } from '@engine/experiment/metrics';
import { InputError } from '@engine/input/input-error';
import { PRESET_NAMES, type PresetName, PRESETS } from '@engine/kernel/options/boot-options-presets';
import { DEFAULT_BOOT_OPTIONS, type BootOptionName } from '@engine/kernel/options/boot-options';
import { MIB } from '@engine/sim/units';
import type { Change, InquiryTrial, SettingTexts } from './inquiry-types';
import { settingWords } from './evidence';

const GUESS_FACTOR = 10;
/** The share by which a figure is tried higher and lower. */
const NUDGE = 0.1;
const MEMORY_LIMIT = 'kernel.memory-limit-mb';

/** What the changes are made to: the cells of the variants at one sweep point, and their trials. */
export interface Subject {
  cells: Cell[];
  trials: InquiryTrial[];
  memoryBytes: number;
}

/** Undefined if the variants differ in it: to set it would be to undo what they compare. */
function sharedValue({ cells }: Subject, name: string): string | null | undefined {
  const values = new Set(cells.map((cell) => settingValue(cell, name)));
  return values.size === 1 ? [...values][0] : undefined;
}

function quantityOf(written: unknown): Quantity | undefined {
  try {
    return typeof written === 'string' || typeof written === 'number' ? readQuantity(written) : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** To three digits, or to a whole number of what it was a whole number of. */
function scaled({ dimension, value }: Quantity, factor: number): string {
  const isMemory = dimension === 'bytes' || dimension === 'rate';
  const unit = isMemory ? 2 ** (10 * Math.max(0, Math.floor(Math.log2((value * factor) / 10) / 10))) : 1;
  const exact = (value * factor) / unit;
  const isWhole = dimension !== 'percent' && Number.isInteger(value);
  const rounded = isMemory ? exact : Number(exact.toPrecision(3));
  return formatQuantity({ dimension, value: (isWhole ? Math.max(1, Math.round(rounded)) : rounded) * unit });
}

function declaredChanges({ name, varies, kind }: Setting, subject: Subject): Change[] {
  const current = sharedValue(subject, name);
  const canMatter = (counter: string): boolean =>
    subject.trials.some(({ metrics }) => metrics[counter as CounterName] > 0);
  if (!varies || current === undefined || varies.onlyWith?.some(canMatter) === false) return [];
  const quantity = kind === 'time' || kind === 'rate' ? quantityOf(current) : undefined;
  const { guessOf } = varies;
  if (guessOf && quantity && quantity.value > 0) {
    return [
      {
        label: `${GUESS_FACTOR} times ${guessOf}`,
        reason: 'guess',
        set: { [name]: scaled(quantity, GUESS_FACTOR) },
      },
      {
        label: `a tenth of ${guessOf}`,
        reason: 'guess',
        set: { [name]: scaled(quantity, 1 / GUESS_FACTOR) },
      },
    ];
  }
  return (varies.values ?? [])
    .filter(([value]) => value !== current)
    .map(([value, label]) => ({
      label,
      reason: guessOf ? 'guess' : 'product',
      set: { [name]: value },
      ...(name.startsWith('kernel.') && { bootArguments: `${name}=${value}` }),
    }));
}

/** Each preset is turned on with what it needs, or off with what needs it. */
function presetChange(name: PresetName, subject: Subject): Change[] {
  const written = sharedValue(subject, 'system.presets');
  const { phrase, needs, lendsMemory } = PRESETS[name];
  if (written === undefined || (lendsMemory && subject.cells[0].scenario.system.loanableBytes === 0))
    return [];
  const current = PRESET_NAMES.filter((each) => written?.split(/[[\], ]+/).includes(each));
  const isOn = current.includes(name);
  const changed = PRESET_NAMES.filter((each) =>
    isOn
      ? current.includes(each) && [each, PRESETS[each].needs].includes(name)
      : !current.includes(each) && [name, needs].includes(each),
  );
  const presets = PRESET_NAMES.filter((each) => current.includes(each) !== changed.includes(each));
  const options = changed
    .flatMap((each) => Object.entries(PRESETS[each].options))
    .map(([option, value]) => [
      option,
      String(isOn ? DEFAULT_BOOT_OPTIONS[option as BootOptionName] : value),
    ]);
  return [
    {
      label: isOn ? `no ${phrase}` : phrase,
      reason: 'product',
      set: { 'system.presets': `[${presets.join(', ')}]` },
      bootArguments: settingWords(Object.fromEntries(options)).join(' '),
    },
  ];
}

/** A limit on the command line would hide any RAM that is added. */
export const withMemory = ({ cells }: Subject): SettingTexts =>
  cells.some(({ scenario }) => scenario.system.bootOptions[MEMORY_LIMIT] > 0) ? { [MEMORY_LIMIT]: '0' } : {};

function nudges(subject: Subject): Change[] {
  const { cells, memoryBytes } = subject;
  const eitherWay = (
    name: string,
    quantity: Quantity,
    label: (text: string, way: string) => string,
  ): Change[] =>
    [-1, 1].map((sign) => {
      const text = scaled(quantity, 1 + sign * NUDGE);
      return { label: label(text, sign < 0 ? 'less' : 'more'), reason: 'workload', set: { [name]: text } };
    });
  const ram: Quantity = { dimension: 'bytes', value: Math.round(memoryBytes / MIB) * MIB };
  const parameters = Object.entries(cells[0].parameters).flatMap(([name, written]) => {
    const quantity = cells.every((cell) => cell.parameters[name] === written)
      ? quantityOf(written)
      : undefined;
    return quantity && quantity.value > 0 ? eitherWay(name, quantity, (text) => `${name} = ${text}`) : [];
  });
  const isRamShared = ['system.memory', MEMORY_LIMIT].every(
    (name) => sharedValue(subject, name) !== undefined,
  );
  const ofRam = eitherWay('system.memory', ram, (_, way) => `${100 * NUDGE}% ${way} RAM`).map((change) => ({
    ...change,
    set: { ...change.set, ...withMemory(subject) },
  }));
  return [...(isRamShared ? ofRam : []), ...parameters];
}

/** The values of each setting that has some worth trying, and then each preset. */
const settingLadders = (subject: Subject): Change[][] => [
  ...PRESET_NAMES.map((name) => presetChange(name, subject)),
  ...SETTINGS.map((setting) => declaredChanges(setting, subject)),
];

/** Some may be refused by the experiment, or change nothing in it: the caller tries them. */
export const assumptionChanges = (subject: Subject): Change[] => [
  ...settingLadders(subject).flat(),
  ...nudges(subject),
];

/** What a product can configure, and what a kernel could do. */
export const remedyLadders = (subject: Subject): Change[][] => [
  ...settingLadders(subject).map((ladder) =>
    ladder.filter(({ bootArguments }) => bootArguments !== undefined),
  ),
  ...SETTINGS.filter(({ hypothetical }) => hypothetical).map(({ name, examples = [] }) =>
    examples.map((value): Change => ({
      label: `${name.replace(/.*\./, '')}${value === 'true' ? '' : ` = ${value}`}`,
      reason: 'hypothetical',
      set: { [name]: value },
    })),
  ),
];
