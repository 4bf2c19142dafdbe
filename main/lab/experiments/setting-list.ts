import type { Experiment } from '@engine/experiment/experiment';
import { isSettingPath, SETTINGS, settingText, settingValue } from '@engine/experiment/format';
import type { SettingList } from '../contract';

export function settingList(experiment?: Experiment): SettingList {
  const cell = experiment?.cells[0];
  return {
    parameters: Object.entries(cell?.parameters ?? {})
      .filter(([name]) => !isSettingPath(name))
      .map(([name, value]) => ({ name, value: settingText(value) })),
    settings: SETTINGS.map((setting) => ({
      ...setting,
      value: cell ? settingValue(cell, setting.name) : setting.default,
    })),
  };
}
