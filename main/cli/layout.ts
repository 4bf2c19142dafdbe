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

/** Takes from the widest column until they all fit: first only what a heading gives up by wrapping, and then any. */
function fittedWidths([head, ...rows]: string[][], columns: number): number[] {
  const widest = (texts: string[]): number => texts.reduce((most, text) => Math.max(most, widthOf(text)), 0);
  const cellsOf = (column: number): string[] => rows.map((row) => row[column]);
  const widths = head.map((text, column) => Math.min(columns, widest([text, ...cellsOf(column)])));
  const unwrapped = head.map((text, column) => widest([...text.split(' '), ...cellsOf(column)]));
  let excess = widths.reduce((sum, width) => sum + width + COLUMN_GAP.length, -COLUMN_GAP.length) - columns;
  for (const floors of [unwrapped, head.map(() => NARROWEST_COLUMN)]) {
    for (; excess > 0; excess--) {
      const spare = widths.map((width, column) => (width > floors[column] ? width : 0));
      if (!spare.some(Boolean)) break;
      widths[spare.indexOf(Math.max(...spare))]--;
    }
  }
  return widths;
}

/** Nothing, if it has no rows. Cells take several lines where the table would be wider than `columns`. */
export function table({ head, rows, numeric = [], notes = [] }: Table, columns = Infinity): string {
  if (rows.length === 0) return '';
  const texts = [head, ...rows].map((row) => row.map((cell) => oneLine(fullTextOf(cell))));
  const widths = fittedWidths(texts, columns);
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
