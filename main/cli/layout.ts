/** Plain-text tables and paragraphs. */
import type { Table } from '@engine/analysis/tables';
import { neutralise } from './terminal';

/** A user's text where a line break would pass for the lab's own output. */
export const oneLine = (text: string): string => neutralise(text).replace(/[\n\t]+/g, ' ');

/** Nothing, if it has no rows. */
export function table({
  head,
  rows,
  numeric = [],
  notes = [],
}: Pick<Table, 'head' | 'rows'> & Partial<Table>): string {
  if (rows.length === 0) return '';
  const lines = [head, ...rows].map((row) => row.map(oneLine));
  const widths = head.map((_, column) => lines.reduce((most, row) => Math.max(most, row[column].length), 0));
  lines.splice(
    1,
    0,
    widths.map((width) => '-'.repeat(width)),
  );
  const pad = (cell: string, column: number): string =>
    numeric.includes(column) ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  return [
    ...lines.map((row) => row.map(pad).join('  ').trimEnd()),
    ...notes.map((note) => paragraph(note)),
  ].join('\n');
}

const WIDEST_PARAGRAPH = 110;

/** Breaks lines only for a terminal, so that a pipe gets each sentence whole. `lead` opens the first line. */
export function paragraph(text: string, lead = '', columns = process.stdout.columns): string {
  const room = columns ? Math.min(columns, WIDEST_PARAGRAPH) - lead.length : Infinity;
  const lines: string[] = [];
  for (const word of oneLine(text).trim().split(' ')) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + word.length < room) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return lead + lines.join(`\n${' '.repeat(lead.length)}`);
}

export const bullets = (items: string[]): string => items.map((item) => paragraph(item, '- ')).join('\n');

/** Nothing, if the body is empty. */
export const section = (heading: string, body: string): string => body && `${oneLine(heading)}\n${body}`;
