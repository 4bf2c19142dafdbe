/** Draws a document for a terminal. */
import { formatCount } from '@engine/analysis/format';
import { type Block, type NoteBlock, type Table, unfolded } from '../present/document';
import { COLUMNS, oneLine, paragraph, table } from './layout';
import { neutralise } from './terminal';

/** A result without `--full` fits a small terminal. */
export const MOST_LINES = 30;

const LEAST_ROWS = 3;

const wrapped = (text: string, lead = ''): string => paragraph(text, lead, process.stdout.columns || COLUMNS);

const titled = (title: string | undefined, body: string): string =>
  title ? `${wrapped(title)}\n${body}` : body;

function noteText({ title, style, texts }: NoteBlock): string {
  if (style === 'code') return titled(title, texts.map(neutralise).join('\n'));
  const lead = style === 'doubt' ? '! ' : texts.length > 1 ? '- ' : '';
  return titled(title, texts.map((text) => wrapped(text, lead)).join('\n'));
}

/** More would not fit, however narrow. */
const MOST_COLUMNS = 12;

function tableText(title: string | undefined, content: Table, mostRows: number): string {
  const { head, rows, notes = [] } = content;
  const mostColumns = mostRows === Infinity ? Infinity : MOST_COLUMNS;
  const leftOut = [
    ...(rows.length > mostRows ? [formatCount(rows.length - mostRows, 'more row')] : []),
    ...(head.length > mostColumns ? [formatCount(head.length - mostColumns, 'more column')] : []),
  ];
  const shown = {
    head: head.slice(0, mostColumns),
    rows: rows.slice(0, mostRows).map((row) => row.slice(0, mostColumns)),
  };
  const beneath = [...(leftOut.length > 0 ? [`… and ${leftOut.join(' and ')}`] : []), ...notes];
  const grid = table({ ...shown, numeric: content.numeric }, COLUMNS);
  return titled(title, [grid, ...beneath.map((text) => wrapped(text))].join('\n'));
}

interface RowLimits {
  table: number;
  scorecard: number;
}

function paragraphsOf(block: Block, mostRows: RowLimits): string[] {
  switch (block.kind) {
    case 'answer':
      return [wrapped(block.text)];
    case 'scorecard':
      return [tableText(block.title, block.table, mostRows.scorecard)];
    case 'table':
      return [tableText(block.title, block.table, mostRows.table)];
    case 'chart':
      return block.instead ? [tableText(block.instead.title, block.instead.table, mostRows.table)] : [];
    case 'note':
      return [noteText(block)];
    case 'detail': {
      const inner = block.blocks.flatMap((each) => paragraphsOf(each, mostRows));
      return inner.length > 0 ? [`== ${oneLine(block.title)} ==`, ...inner] : [];
    }
  }
}

const countLines = (paragraphs: string[]): number => paragraphs.join('\n\n').split('\n').length;

/** What gives way where a result is still too long with its tables cut: in this order, and the last of each first. */
const DISPENSABLE: ((block: Block) => boolean)[] = [
  ({ kind }) => kind === 'chart',
  ({ kind }) => kind === 'table',
  (block) => block.kind === 'note' && block.style !== 'doubt',
];

/** Paragraphs to print: `heading`, then the blocks. Without `full`, they are cut to `MOST_LINES` in all. */
export function drawBlocks(blocks: Block[], full: boolean, heading: string[] = []): string[] {
  let shown = unfolded(blocks, full);
  const draw = (table: number, scorecard = MOST_LINES): string[] => [
    ...heading,
    ...shown.flatMap((block) => paragraphsOf(block, { table, scorecard })),
    ...(full ? [] : ['--full gives every table and test.']),
  ];
  if (full) return draw(Infinity, Infinity);
  for (const dispensable of DISPENSABLE.flatMap((test) => shown.filter(test).reverse())) {
    if (countLines(draw(LEAST_ROWS)) <= MOST_LINES) break;
    shown = shown.filter((block) => block !== dispensable);
  }
  const counts = Array.from({ length: MOST_LINES - LEAST_ROWS + 1 }, (_, index) => MOST_LINES - index);
  // A scorecard is cut last.
  const attempts = [...counts.map((rows) => draw(rows)), ...counts.map((rows) => draw(LEAST_ROWS, rows))];
  return attempts.find((paragraphs) => countLines(paragraphs) <= MOST_LINES) ?? attempts.at(-1)!;
}
