/** Plain-text tables and paragraphs. */
import type { Table } from '@engine/analysis/tables';
import { neutralise } from './terminal';
import { widthOf } from './terminal-width';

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
  const widths = head.map((_, column) =>
    lines.reduce((most, row) => Math.max(most, widthOf(row[column])), 0),
  );
  lines.splice(
    1,
    0,
    widths.map((width) => '-'.repeat(width)),
  );
  const pad = (cell: string, column: number): string => {
    const padding = ' '.repeat(widths[column] - widthOf(cell));
    return numeric.includes(column) ? padding + cell : cell + padding;
  };
  return [
    ...lines.map((row) => row.map(pad).join('  ').trimEnd()),
    ...notes.map((note) => paragraph(note)),
  ].join('\n');
}

const WIDEST_PARAGRAPH = 110;

/** Breaks lines only for a terminal, so that a pipe gets each sentence whole. `lead` opens the first line. */
export function paragraph(text: string, lead = '', columns = process.stdout.columns): string {
  const sentences = oneLine(text).trim();
  if (!columns) return lead + sentences;
  const indent = widthOf(lead);
  const room = Math.min(columns, WIDEST_PARAGRAPH) - indent;
  const lines: string[] = [];
  let used = Infinity;
  for (const word of sentences.split(' ')) {
    const width = widthOf(word);
    const fits = used + width < room;
    lines.push(fits ? `${lines.pop()} ${word}` : word);
    used = fits ? used + 1 + width : width;
  }
  return lead + lines.join(`\n${' '.repeat(indent)}`);
}

export const bullets = (items: string[]): string => items.map((item) => paragraph(item, '- ')).join('\n');

/** Nothing, if the body is empty. */
export const section = (heading: string, body: string): string => body && `${oneLine(heading)}\n${body}`;
