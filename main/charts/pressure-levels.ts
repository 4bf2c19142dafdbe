/** Pressure levels as rows of coloured bars over time. */
import type { Series } from '@engine/experiment/trial-result';
import { shadeFor, type Shades, type ThemeName } from './theme';

/** Indexed by pressure level, from OOM to Normal. */
export const LEVEL_LOOKS: { label: string; shades: Shades }[] = [
  { label: 'OOM', shades: ['#5c0a14', '#ffe3e3'] },
  { label: 'Imminent OOM', shades: ['#c62f3e', '#f0616d'] },
  { label: 'Critical', shades: ['#f0954f', '#b5652a'] },
  { label: 'Warning', shades: ['#f5dd82', '#6e6126'] },
  { label: 'Normal', shades: ['#dfe6e3', '#2c3836'] },
];

export const LEVEL_ROW_PX = 20;
/** A stay at a level is drawn at least this share of the view wide, so that a brief one shows. */
const LEAST_STAY_SHARE = 1 / 400;

export interface Stay {
  level: number;
  startMs: number;
  endMs: number;
}

export function levelStays({ timeMs, level }: Pick<Series, 'timeMs' | 'level'>): Stay[] {
  const stays: Stay[] = [];
  for (let sample = 1; sample < timeMs.length; sample++) {
    const last = stays.at(-1);
    if (last?.level === level[sample]) last.endMs = timeMs[sample];
    else stays.push({ level: level[sample], startMs: timeMs[sample - 1], endMs: timeMs[sample] });
  }
  return stays;
}

/** Row `n` is drawn at `y = n`. */
export function levelDatasets(
  rows: Stay[][],
  view: { startMs: number; endMs: number },
  theme: ThemeName,
  plotTime = (timeMs: number): number => timeMs,
): { label: string }[] {
  const leastMs = (view.endMs - view.startMs) * LEAST_STAY_SHARE;
  return rows.flatMap((stays, y) =>
    LEVEL_LOOKS.map(({ label, shades }, level) => ({
      label,
      order: level,
      borderColor: shadeFor(shades, theme),
      borderWidth: LEVEL_ROW_PX - 6,
      pointRadius: 0,
      pointHoverRadius: 0,
      clip: 0,
      data: stays
        .filter((stay) => stay.level === level && stay.endMs >= view.startMs && stay.startMs <= view.endMs)
        .flatMap(({ startMs, endMs }) => [
          { x: plotTime(Math.min(startMs, endMs - leastMs)), y },
          { x: plotTime(endMs), y },
          { x: plotTime(endMs), y: NaN },
        ]),
    })),
  );
}
