/** Decides which of a device's boot options an experiment takes, and what is said of each. */
import { BOOT_OPTIONS, type BootOptionName, type BootOptions, type SettingInForce } from '@main/lab/contract';
import { influenceText } from '../../launch/influence-text';

export interface PastedOption {
  name: BootOptionName;
  value: string;
  isApplied: boolean;
  /** How it meets the experiment's presets, variants and sweep; empty if it does not. */
  clash: string;
}

type InForce = Pick<SettingInForce, 'ownValues' | 'overrides' | 'fallbacks'>;

function judge(
  name: BootOptionName,
  value: string,
  { ownValues, overrides, fallbacks }: InForce,
): PastedOption {
  const compared =
    ownValues.length > 1 ? [{ by: 'the values that the experiment compares', values: ownValues }] : [];
  // A device lists every option, so a default is no choice of its own. It only replaces a fixed value.
  const isDefault = value === String(BOOT_OPTIONS[name].default);
  if (isDefault && (ownValues.length !== 1 || ownValues[0] === value)) {
    const clash = influenceText('Left out, to keep', [...compared, ...fallbacks, ...overrides]);
    return { name, value, isApplied: false, clash };
  }
  const undone = fallbacks.filter(({ values }) => values[0] !== value);
  const spread = ownValues.length > 0 ? fallbacks.filter((each) => !undone.includes(each)) : [];
  const sentences = [
    influenceText('Replaces', compared),
    ...undone.map(({ by, values }) => `Overrides ${by}, which sets ${values[0]}.`),
    ...spread.map(({ by }) => `Every trial gets this, which so far came only from ${by}.`),
    influenceText('Overridden by', overrides),
  ];
  return { name, value, isApplied: true, clash: sentences.filter(Boolean).join(' ') };
}

export const judgePasted = (
  options: Partial<BootOptions>,
  inForce: (name: BootOptionName) => InForce,
): PastedOption[] =>
  (Object.keys(options) as BootOptionName[]).map((name) => judge(name, String(options[name]), inForce(name)));
