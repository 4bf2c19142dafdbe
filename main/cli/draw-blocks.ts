/** Draws a document for a terminal. */
import { formatCount } from '@engine/analysis/format';
import { type Block, type NoteBlock, type Table, unfolded } from '../present/document';
import { COLUMNS, oneLine, paragraph, table } from './layout';
import { neutralise } from './terminal';

/** A result without `--full` fits a small terminal. */
export const MOST_LINES = 30;

const LEAST_ROWS = 3;
const SCORECARD_EXTRA_ROWS = 3;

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

function paragraphsOf(block: Block, mostRows: number): string[] {
  switch (block.kind) {
    case 'answer':
      return [wrapped(block.text)];
    case 'scorecard':
      return [tableText(block.title, block.table, mostRows + SCORECARD_EXTRA_ROWS)];
    case 'table':
      return [tableText(block.title, block.table, mostRows)];
    case 'chart':
      return block.instead ? [tableText(block.instead.title, block.instead.table, mostRows)] : [];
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
  const draw = (mostRows: number): string[] => [
    ...heading,
    ...shown.flatMap((block) => paragraphsOf(block, mostRows)),
    ...(full ? [] : ['--full gives every table and test.']),
  ];
  if (full) return draw(Infinity);
  for (const dispensable of DISPENSABLE.flatMap((test) => shown.filter(test).reverse())) {
    if (countLines(draw(LEAST_ROWS)) <= MOST_LINES) break;
    shown = shown.filter((block) => block !== dispensable);
  }
  for (let mostRows = MOST_LINES; mostRows > 0; mostRows--)
    if (countLines(draw(mostRows)) <= MOST_LINES) return draw(mostRows);
  return draw(0);
}
