import { formatBytes, formatMs, pointKey } from '@engine/analysis/format';
import { groupBy } from '@engine/analysis/group-by';
import { bestFirst } from '@engine/analysis/incident/agreement';
import type { Agreement } from '@engine/analysis/incident/agreement-types';
import type { Point } from '@engine/experiment/experiment';
import { namesOf } from './assumption-names';
import type { Cell, Table } from '../document';

const signed = (error: number | null, format: (value: number) => string): string =>
  error === null ? 'no figure' : `${error < 0 ? '−' : error > 0 ? '+' : ''}${format(Math.abs(error))}`;

const figuresOf = (row: Agreement): string[] => [
  `${row.oomTrials} of ${row.trials}`,
  signed(row.oomTimeErrorMs, formatMs),
  signed(row.evictedErrorBytes, formatBytes),
  row.freeErrorBytes === null ? 'no figure' : formatBytes(row.freeErrorBytes),
  row.fit,
];

/** Best first. The points at which a variant has the same figures share a row, which leads to the first of them in `points`. */
export function agreementTable(rows: Agreement[], points: Point[] = []): Table {
  const alike = [
    ...groupBy(bestFirst(rows), (row) => JSON.stringify([row.variant, figuresOf(row)])).values(),
  ];
  const keys = points.map(pointKey);
  const nameCell = (some: Agreement[]): Cell => ({
    text: namesOf(some, rows),
    action: points.length > 1 ? { kind: 'point', point: keys.indexOf(pointKey(some[0].point)) } : undefined,
  });
  return {
    head: ['Assumption', 'Ran out', 'Time of OOM', 'Evicted', 'Free memory', 'Fit'],
    rows: alike.map((some) => [nameCell(some), ...figuresOf(some[0])]),
    numeric: [1, 2, 3, 4],
    findings: alike.flatMap(([{ fit }], row) => (fit === 'fits' ? row : [])),
    notes: ['Simulated less observed, as medians over the seeds. For free memory, the mean absolute error.'],
  };
}
