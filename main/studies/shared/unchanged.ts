import type { Point } from '@engine/experiment/experiment';
import { settingWords } from './evidence';
import type { SettingTexts } from './inquiry-types';

/** Whether a point of an inquiry's run changes nothing. Its one value lists what is set there. */
export const isUnchanged = ({ point: chosen }: { point: SettingTexts | null }, point: Point): boolean =>
  chosen !== null && JSON.stringify(Object.values(point)) === JSON.stringify([settingWords(chosen)]);
