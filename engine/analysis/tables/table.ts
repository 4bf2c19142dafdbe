/** What the tables share: their shape, and the cells that describe a difference. */
import { formatMeans } from '../basis';
import {
  formatCount,
  formatDifference,
  formatNumber,
  formatOutcome,
  formatP,
  formatWritten,
  standsOut,
} from '../format';
import type { Analysis, Difference, Summary } from '../types';

export interface Table {
  head: string[];
  rows: string[][];
  /** Indices of the columns of figures, which align to the right. */
  numeric: number[];
  /** Indices of the rows whose difference was detected. */
  findings?: number[];
  /** To print beneath it. */
  notes: string[];
}

export const TRUNCATION_MARK = '†';
const LEFT_OUT_MARK = '‡';

/** One column for each axis, and its value in a row. */
export function pointColumns({ axes }: Analysis): {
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

/** The text, with the mark of the note that qualifies this difference. */
export const marked = ({ truncated, leftOut }: Difference, text: string): string =>
  truncated || leftOut ? `${text}\u00a0${truncated ? TRUNCATION_MARK : LEFT_OUT_MARK}` : text;

export const pOf = ({ outcome, adjustedP }: Difference): string =>
  formatP(outcome === 'identical' || outcome === 'untested' ? null : adjustedP);

export const findingsAmong = (differences: (Difference | undefined)[]): number[] =>
  differences.flatMap((each, index) => (each && standsOut(each) ? [index] : []));

export const differenceCells = (difference: Difference): string[] => [
  ...formatMeans(difference),
  formatDifference(difference),
  pOf(difference),
  formatOutcome(difference),
];

export function leftOutNotes({ metric, count, leftOut }: Difference, paired: boolean): string[] {
  if (!leftOut) return [];
  const which = paired
    ? `covers only the ${formatNumber(count)} of ${formatCount(count + leftOut, 'seed')} in which both sides finished it`
    : `leaves out ${formatCount(leftOut, 'trial')} that never finished it`;
  return [`${LEFT_OUT_MARK} "${metric}" ${which}.`];
}
