/** Which sweep points of two runs to compare. */
import type { Point, WrittenValue } from '../../experiment/experiment';
import { readQuantity } from '../../experiment/format/quantity';
import { groupBy, type Grid, type Row } from '../groups';

export interface AlignedRows {
  baseline: Row;
  other: Row;
  /** In the axes that either run really sweeps. */
  point: Point;
}

const sweptAxes = ({ axes }: Grid): string[] =>
  axes.filter(({ values }) => values.length > 1).map(({ name }) => name);

const valuesAt = ({ point, groups }: Row): Point => ({ ...groups[0].cell.parameters, ...point });

const pick = ({ point }: Row, axes: string[]): Point =>
  Object.fromEntries(axes.map((axis) => [axis, point[axis]]));

/** The same for `1GiB` and `1024 MiB`. */
function meaning(value: WrittenValue): unknown {
  try {
    return (
      (typeof value === 'string' || typeof value === 'number' ? readQuantity(value)?.value : value) ?? value
    );
  } catch {
    return value; // It only looks like a quantity.
  }
}

/** Points that agree on every swept axis that both runs know. Failing that, a run of one point meets them all. */
export function alignPoints(baseline: Grid, other: Grid): AlignedRows[] {
  const [baselineAxes, otherAxes] = [baseline, other].map(sweptAxes);
  const known = [baseline, other].map(({ rows }) => valuesAt(rows[0]));
  const shared = [...new Set([...baselineAxes, ...otherAxes])].filter((axis) =>
    known.every((values) => Object.hasOwn(values, axis)),
  );
  const keyOf = (row: Row): string => JSON.stringify(shared.map((axis) => meaning(valuesAt(row)[axis])));
  const otherRows = groupBy(other.rows, keyOf);
  const align = (partnersOf: (row: Row) => Row[]): AlignedRows[] =>
    baseline.rows.flatMap((row) =>
      partnersOf(row).map((partner) => ({
        baseline: row,
        other: partner,
        point: { ...pick(partner, otherAxes), ...pick(row, baselineAxes) },
      })),
    );
  const agreeing = align((row) => otherRows.get(keyOf(row)) ?? []);
  const eitherIsOnePoint = baseline.rows.length === 1 || other.rows.length === 1;
  return agreeing.length === 0 && eitherIsOnePoint ? align(() => other.rows) : agreeing;
}
