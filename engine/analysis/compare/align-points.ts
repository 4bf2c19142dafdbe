/** Which sweep points of two runs to compare: only those that both ran. */
import type { Cell, Point } from '../../experiment/experiment';
import { findSetting, isSettingPath } from '../../experiment/format/setting-names';
import { settingValue } from '../../experiment/format/setting-values';
import { pointKey } from '../format';
import { groupBy, type Grid, type Row } from '../groups';
import { meaningOf, resolvedSettings } from '../settings';

export interface AlignedRows {
  baseline: Row;
  other: Row;
  /** In the axes that either run really sweeps. */
  point: Point;
}

/** Where a row of either run lies on one axis. */
type Place = (row: Row) => unknown;

export const sweptAxes = ({ axes }: Pick<Grid, 'axes'>): string[] =>
  axes.filter(({ values }) => values.length > 1).map(({ name }) => name);

const valuesIn = ({ parameters, point }: Cell): Point => ({ ...parameters, ...point });

const pick = ({ point }: Row, axes: string[]): Point =>
  Object.fromEntries(axes.map((axis) => [axis, point[axis]]));

const settingsAt = ({ groups }: Row, variant: string): Map<string, string> =>
  resolvedSettings((groups.find(({ cell }) => cell.variant === variant) ?? groups[0]).cell);

/** The settings of one variant that change along an axis, parameters aside. */
function settingsMovedBy(axis: string, { rows }: Grid, variant: string): string[] {
  const lines = groupBy(rows, ({ point }) => pointKey({ ...point, [axis]: null }));
  const moved = [...lines.values()].flatMap((line) => {
    const along = line.map((row) => settingsAt(row, variant));
    const names = new Set(along.flatMap((settings) => [...settings.keys()]));
    return [...names].filter((name) => along.some((settings) => settings.get(name) !== along[0].get(name)));
  });
  return [...new Set(moved)].filter((name) => !name.startsWith('$'));
}

/** By the setting or the parameter, or if one run has none of that name, by what it sets. Null if that cannot be told. */
function placeOn(axis: string, sweeping: Grid, rival: Grid): Place | null {
  if (isSettingPath(axis) && findSetting(axis)) {
    return ({ groups }) => [...new Set(groups.map(({ cell }) => settingValue(cell, axis)))];
  }
  if (Object.hasOwn(valuesIn(rival.rows[0].groups[0].cell), axis)) {
    return ({ groups }) => [
      ...new Set(groups.map(({ cell }) => JSON.stringify(meaningOf(valuesIn(cell)[axis])))),
    ];
  }
  const shared = sweeping.variants.filter((variant) => rival.variants.includes(variant));
  const moved = (shared.length > 0 ? shared : sweeping.variants)
    .map((variant) => ({ variant, names: settingsMovedBy(axis, sweeping, variant) }))
    .filter(({ names }) => names.length > 0);
  if (moved.length === 0) return null;
  return (row) =>
    moved.map(({ variant, names }) => {
      const settings = settingsAt(row, variant);
      return names.map((name) => settings.get(name));
    });
}

/** Points that agree on every axis that either run sweeps. */
export function alignPoints(baseline: Grid, other: Grid): AlignedRows[] {
  const [baselineAxes, otherAxes] = [baseline, other].map(sweptAxes);
  const places = [
    ...baselineAxes.map((axis) => placeOn(axis, baseline, other)),
    ...otherAxes.map((axis) => placeOn(axis, other, baseline)),
  ];
  if (!places.every((place) => place !== null)) return [];
  const keyOf = (row: Row): string => JSON.stringify(places.map((place) => place(row)));
  const otherRows = groupBy(other.rows, keyOf);
  return baseline.rows.flatMap((row) =>
    (otherRows.get(keyOf(row)) ?? []).map((partner) => ({
      baseline: row,
      other: partner,
      point: { ...pick(partner, otherAxes), ...pick(row, baselineAxes) },
    })),
  );
}
