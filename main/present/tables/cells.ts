/** What the tables share: the cells that name a point, and those that describe a difference. */
import {
  formatDifference,
  formatOutcome,
  formatP,
  formatValue,
  formatWritten,
  standsOut,
} from '@engine/analysis/format';
import type { Analysis, Difference, Summary } from '@engine/analysis/types';
import type { Cell } from '../document';

export const UNPAIRED_NOTE =
  'A difference counts only the seeds that both sides have, so it may not be that of the figures shown.';

/** One column for each axis, and its value in a row. */
export function pointColumns({ axes }: Pick<Analysis, 'axes'>): {
  names: string[];
  of(place: Pick<Summary, 'point'>): string[];
} {
  const names = axes.map(({ name }) => name);
  return {
    names,
    of: ({ point }) => names.map((name) => (Object.hasOwn(point, name) ? formatWritten(point[name]) : '')),
  };
}

export const columnsFrom = (first: number, count: number): number[] =>
  Array.from({ length: count }, (_, index) => first + index);

export const findingsAmong = (differences: (Difference | undefined)[]): number[] =>
  differences.flatMap((each, index) => (each && standsOut(each) && !each.noBenefit ? [index] : []));

/** Without chance there is no interval and no test. */
export const testHeads = (exact: boolean): string[] =>
  exact ? ['Difference', 'Finding'] : ['Difference (95%)', 'p', 'Finding'];

export function testCells(difference: Difference, exact: boolean): string[] {
  const { outcome, adjustedP } = difference;
  const p = formatP(outcome === 'identical' || outcome === 'untested' ? null : adjustedP);
  return [formatDifference(difference), ...(exact ? [] : [p]), formatOutcome(difference)];
}

/** The baseline's mean and the variant's. */
export const meanCells = ({ baselineMean, variantMean, unit, cutShort }: Difference): Cell[] => [
  { text: formatValue(baselineMean, unit), cutShort: Boolean(cutShort?.baseline) },
  { text: formatValue(variantMean, unit), cutShort: Boolean(cutShort?.variant) },
];
