/** Flags of `vmolab run`, to paste into a POSIX shell. */
import { formatSeeds } from '@engine/analysis/settings';
import type { SettingTexts } from '@main/studies/shared/inquiry-types';
import { shellWord } from './shell-words';

/** A lone number is a count, so a list of one seed keeps its comma. */
export const seedsText = (seeds: number[]): string =>
  seeds.every((seed, index) => seed === index + 1)
    ? String(seeds.length)
    : formatSeeds(seeds).replaceAll(' to ', '..').replaceAll(' ', '').replace(/^\d+$/, '$&,');

/** Those that make the trials of one check or one remedy again. */
export const repeatFlags = ({ set, seeds }: { set: SettingTexts; seeds: number[] }): string =>
  ['--seeds', seedsText(seeds), ...Object.entries(set).flatMap((entry) => ['--set', entry.join('=')])]
    .map(shellWord)
    .join(' ');
