/** Which setting a name means. */
import { nearest } from '../../input/suggest';
import { fold } from '../../input/text';
import { BOOT_OPTION_NAMES } from '../../kernel/options/boot-options';
import { RETIRED_OPTIONS } from '../../kernel/options/boot-options-retired';
import { BOOT_OPTIONS_PATH, SETTINGS, SYSTEM_PATHS, type Setting } from './setting-catalogue';

const NAMES = [...SYSTEM_PATHS.keys(), ...BOOT_OPTION_NAMES];

const BY_SPELLING = new Map([
  ['memory', 'system.memory'],
  ...NAMES.map((name) => [fold(name), name] as const),
  ...BOOT_OPTION_NAMES.map((name) => [fold(`${BOOT_OPTIONS_PATH}.${name}`), name] as const),
]);

const BY_NAME = new Map<string | undefined, Setting>(SETTINGS.map((setting) => [setting.name, setting]));

/** The catalogue's entry; a map of settings has none. */
export function findSetting(written: string): Setting | undefined {
  return BY_NAME.get(settingNamed(written));
}

/** The one name of a setting, or of a map of them, however it is spelled. */
export const settingNamed = (written: string): string | undefined => BY_SPELLING.get(fold(written));

/** For a cell's `parameters`, which hold both. `memory` is left out, since it is a common name for a parameter. */
export const isSettingPath = (name: string): boolean =>
  name.includes('.') && settingNamed(name) !== undefined;

/** For a name that is no setting: one that ends in it, succeeded it or is spelled nearly so. */
export function settingMeant(written: string): string | undefined {
  const name = written.replace(/^system\.(boot_?options\.|(?=kernel\.))/i, '');
  const ending = (text: string): string => `.${fold(text)}`;
  return (
    RETIRED_OPTIONS.get(name.toLowerCase())?.successor ??
    NAMES.find((each) => ending(each).endsWith(ending(name))) ??
    nearest(name, [...NAMES, 'memory']) ??
    NAMES.find((each) => name.includes('.') && fold(each).endsWith(ending(name.replace(/.*\./, ''))))
  );
}
