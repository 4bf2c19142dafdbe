/** A report as CommonMark with pipe tables. */
import type { ChartSpec } from '@main/charts';
import { type Block, type Cell, fullTextOf, type NoteBlock, type Table } from '@main/present';
import { anchorOf, firstPageOf, type ReportDocument, sectionsOf } from './document';

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };

/** An underscore within a word is no emphasis, so ALWAYS_NEED stays readable. `{{` starts a site's template. */
const MARKUP = /[\\`*[\]|~$#]|(?<![\p{L}\d])_|_(?![\p{L}\d])|(?<=\{)[{%]/gu;

/** Text on one line, which no renderer takes for markup. */
const inline = (text: string): string =>
  text
    .trim()
    .replace(/[^\S\u00a0]+/g, ' ')
    .replace(MARKUP, '\\$&')
    .replace(/&(?=[#\\\w])|<(?! )|>/g, (character) => ENTITIES[character]);

/** At the start of a line, these would also begin a list, a rule or a heading. */
const line = (text: string): string =>
  inline(text)
    .replace(/^[-+=:]/, '\\$&')
    .replace(/^(\d+)([.)])(?=\s|$)/, '$1\\$2');

function tableMarkdown({ head, rows, numeric = [], notes = [] }: Table): string {
  const row = (cells: string[]): string => `| ${cells.join(' | ')} |`;
  const rule = row(head.map((_, column) => (numeric.includes(column) ? '---:' : '---')));
  const lines = [
    row(head.map(inline)),
    rule,
    ...rows.map((cells) => row(cells.map((cell: Cell) => inline(fullTextOf(cell))))),
  ];
  return [lines.join('\n'), ...notes.map(line)].join('\n\n');
}

function fenced(text: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = '`'.repeat(longest + 1);
  return `${fence}\n${text}\n${fence}`;
}

const bold = (text: string): string => `**${inline(text)}**`;

const paragraph = (text: string): string =>
  text
    .split(/\r\n?|\n/)
    .map(line)
    .join('  \n');

function noteParts({ title, style, texts }: NoteBlock): string[] {
  if (style === 'small')
    return [title ? `${bold(`${title}:`)} ${inline(texts.join(' '))}` : line(texts.join(' '))];
  const draw = { code: fenced, plain: paragraph, doubt: (text: string) => `> ${line(text)}` }[style];
  return [...(title ? [bold(title)] : []), ...texts.map(draw)];
}

function partsOf(block: Block, urlOf: (spec: ChartSpec) => string, level = 2): string[] {
  switch (block.kind) {
    case 'answer':
      return [bold(block.text)];
    case 'scorecard':
    case 'table':
      return [...(block.title ? [bold(block.title)] : []), tableMarkdown(block.table)];
    case 'chart':
      return block.charts.flatMap((spec) => [
        `![${inline(spec.alt)}](${urlOf(spec)})`,
        `${bold(`${spec.title}.`)} ${inline(spec.caption)}`,
      ]);
    case 'note':
      return noteParts(block);
    case 'detail':
      return [
        `${'#'.repeat(level)} ${inline(block.title)}`,
        ...block.blocks.flatMap((each) => partsOf(each, urlOf, level + 1)),
      ];
  }
}

export function renderMarkdown(document: ReportDocument, urlOf: (spec: ChartSpec) => string): string {
  const sections = sectionsOf(document);
  const draw = (blocks: Block[]): string[] => blocks.flatMap((block) => partsOf(block, urlOf));
  const contents = sections.map(({ title }) => `- [${inline(title)}](#${anchorOf(title)})`).join('\n');
  const parts = [
    `# ${inline(document.title)}`,
    line(document.byline),
    ...draw(firstPageOf(document)),
    ...(document.hasContents ? ['## Contents', contents] : []),
    ...draw(sections),
  ];
  return `${parts.join('\n\n')}\n`;
}
