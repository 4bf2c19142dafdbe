/** Plain-text tables and paragraphs. */
import { fullTextOf, type Table } from '../present/document';
import { neutralise } from './terminal';
import { widthOf } from './terminal-width';

/** A user's text where a line break would pass for the lab's own output. */
export const oneLine = (text: string): string => neutralise(text).replace(/[\n\t]+/g, ' ');

/** No line of a result is wider. */
export const COLUMNS = 100;

const COLUMN_GAP = '  ';
const NARROWEST_COLUMN = 6;

/** Breaks at spaces, and within a word only where that alone is too wide. */
function linesOf(text: string, room: number): string[] {
  const lines: string[] = [];
  let used = Infinity;
  for (const word of text.split(' ').flatMap((each) => piecesOf(each, room))) {
    const width = widthOf(word);
    const fits = used + width < room;
    lines.push(fits ? `${lines.pop()} ${word}` : word);
    used = fits ? used + 1 + width : width;
  }
  return lines;
}

function piecesOf(word: string, room: number): string[] {
  if (widthOf(word) <= room) return [word];
  const pieces: string[] = [];
  let used = Infinity;
  for (const letter of word) {
    const width = widthOf(letter);
    const fits = used + width <= room;
    pieces.push(fits ? pieces.pop() + letter : letter);
    used = fits ? used + width : width;
  }
  return pieces;
}

/** Takes from the widest column until they all fit. */
function fittedWidths(wanted: number[], columns: number): number[] {
  const widths = wanted.map((width) => Math.min(width, columns));
  let excess = widths.reduce((sum, width) => sum + width + COLUMN_GAP.length, -COLUMN_GAP.length) - columns;
  for (; excess > 0 && Math.max(...widths) > NARROWEST_COLUMN; excess--)
    widths[widths.indexOf(Math.max(...widths))]--;
  return widths;
}

/** Nothing, if it has no rows. Cells take several lines where the table would be wider than `columns`. */
export function table({ head, rows, numeric = [], notes = [] }: Table, columns = Infinity): string {
  if (rows.length === 0) return '';
  const texts = [head, ...rows].map((row) => row.map((cell) => oneLine(fullTextOf(cell))));
  const widths = fittedWidths(
    head.map((_, column) => texts.reduce((most, row) => Math.max(most, widthOf(row[column])), 0)),
    columns,
  );
  texts.splice(
    1,
    0,
    widths.map((width) => '-'.repeat(width)),
  );
  const pad = (cell: string, column: number): string => {
    const padding = ' '.repeat(Math.max(0, widths[column] - widthOf(cell)));
    return numeric.includes(column) ? padding + cell : cell + padding;
  };
  const drawRow = (row: string[]): string[] => {
    const cells = row.map((text, column) =>
      widthOf(text) > widths[column] ? linesOf(text, widths[column]) : [text],
    );
    return Array.from({ length: Math.max(...cells.map(({ length }) => length)) }, (_, line) =>
      cells
        .map((lines, column) => pad(lines[line] ?? '', column))
        .join(COLUMN_GAP)
        .trimEnd(),
    );
  };
  return [...texts.flatMap(drawRow), ...notes.map((note) => paragraph(note))].join('\n');
}

/** Breaks lines only for a terminal, so that a pipe gets each sentence whole. `lead` opens the first line. */
export function paragraph(text: string, lead = '', columns = process.stdout.columns): string {
  const sentences = oneLine(text).trim();
  if (!columns) return lead + sentences;
  const indent = widthOf(lead);
  const lines = linesOf(sentences, Math.max(NARROWEST_COLUMN, Math.min(columns, COLUMNS) - indent));
  return lead + lines.join(`\n${' '.repeat(indent)}`);
}

export const bullets = (items: string[]): string => items.map((item) => paragraph(item, '- ')).join('\n');

/** Nothing, if the body is empty. */
export const section = (heading: string, body: string): string => body && `${oneLine(heading)}\n${body}`;
