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

function tableText(title: string | undefined, content: Table, mostRows: number): string {
  const { rows, notes = [] } = content;
  const rest = rows.length > mostRows ? [`… and ${formatCount(rows.length - mostRows, 'more row')}`] : [];
  const grid = table({ ...content, rows: rows.slice(0, mostRows), notes: [] }, COLUMNS);
  return titled(title, [grid, ...[...rest, ...notes].map((text) => wrapped(text))].join('\n'));
}

function paragraphsOf(block: Block, mostRows: number): string[] {
  switch (block.kind) {
    case 'answer':
      return [wrapped(block.text)];
    case 'scorecard':
      return [tableText(block.title, block.table, Math.max(mostRows, 2 * LEAST_ROWS))];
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

/** What gives way, in this order, where a result is still too long with its tables cut. */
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
  for (const isDispensable of DISPENSABLE) {
    for (let mostRows = MOST_LINES; mostRows >= LEAST_ROWS; mostRows--)
      if (countLines(draw(mostRows)) <= MOST_LINES) return draw(mostRows);
    shown = shown.filter((block) => !isDispensable(block));
  }
  return draw(LEAST_ROWS);
}
