import { formatBytes, formatMs } from '../format';
import { groupBy } from '../groups';
import { bestFirst } from '../incident/agreement';
import type { Agreement } from '../incident/agreement-types';
import { namesOf } from '../incident/assumption-names';
import type { Table } from './table';

const signed = (error: number | null, format: (value: number) => string): string =>
  error === null ? 'no figure' : `${error < 0 ? '−' : error > 0 ? '+' : ''}${format(Math.abs(error))}`;

const figuresOf = (row: Agreement): string[] => [
  `${row.oomTrials} of ${row.trials}`,
  signed(row.oomTimeErrorMs, formatMs),
  signed(row.evictedErrorBytes, formatBytes),
  row.freeErrorBytes === null ? 'no figure' : formatBytes(row.freeErrorBytes),
  row.fit,
];

/** What each line of the table stands for: the points at which a variant has the same figures. */
export const agreementLines = (rows: Agreement[]): Agreement[][] => [
  ...groupBy(bestFirst(rows), (row) => JSON.stringify([row.variant, figuresOf(row)])).values(),
];

/** Best first. The points at which a variant has the same figures share a row. */
export function agreementTable(rows: Agreement[]): Table {
  const alike = agreementLines(rows);
  return {
    head: ['Assumption', 'Ran out', 'Time of OOM', 'Evicted', 'Free memory', 'Fit'],
    rows: alike.map((some) => [namesOf(some, rows), ...figuresOf(some[0])]),
    numeric: [1, 2, 3, 4],
    findings: alike.flatMap(([{ fit }], row) => (fit === 'fits' ? row : [])),
    notes: ['Simulated less observed, as medians over the seeds. For free memory, the mean absolute error.'],
  };
}
