/** A report as CommonMark with pipe tables. */
import type { Table } from '@engine/analysis';
import type { ChartSpec } from '@main/charts';
import { anchorOf, type Block, type ReportDocument, type Section } from './document';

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

function tableMarkdown({ head, rows, numeric, notes }: Table): string {
  const row = (cells: string[]): string => `| ${cells.join(' | ')} |`;
  const rule = row(head.map((_, column) => (numeric.includes(column) ? '---:' : '---')));
  const lines = [row(head.map(inline)), rule, ...rows.map((cells) => row(cells.map(inline)))];
  return [lines.join('\n'), ...notes.map(line)].join('\n\n');
}

function fenced(text: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = '`'.repeat(longest + 1);
  return `${fence}\n${text}\n${fence}`;
}

function blockMarkdown(block: Block, urlOf: (spec: ChartSpec) => string): string {
  switch (block.kind) {
    case 'subheading':
      return `### ${inline(block.text)}`;
    case 'paragraph':
      return block.text
        .split(/\r\n?|\n/)
        .map(line)
        .join('  \n');
    case 'lead':
      return `**${inline(block.text)}**`;
    case 'code':
      return fenced(block.text);
    case 'list':
      return block.items.map((item) => `- ${line(item)}`).join('\n');
    case 'facts':
      return block.facts.map(([name, text]) => `- **${inline(name)}:** ${inline(text)}`).join('\n');
    case 'table':
      return tableMarkdown(block.table);
    case 'charts':
      return block.charts
        .map(
          (spec) =>
            `![${inline(spec.alt)}](${urlOf(spec)})\n\n**${inline(spec.title)}.** ${inline(spec.caption)}`,
        )
        .join('\n\n');
  }
}

export function renderMarkdown(
  { title, byline, firstPage, sections }: ReportDocument,
  urlOf: (spec: ChartSpec) => string,
): string {
  const sectionParts = ({ heading, blocks }: Section): string[] => [
    `## ${inline(heading)}`,
    ...blocks.map((block) => blockMarkdown(block, urlOf)),
  ];
  const contents = sections.map(({ heading }) => `- [${inline(heading)}](#${anchorOf(heading)})`).join('\n');
  const body = [
    ...firstPage.flatMap(sectionParts),
    '## Contents',
    contents,
    ...sections.flatMap(sectionParts),
  ];
  return `${[`# ${inline(title)}`, line(byline), ...body].join('\n\n')}\n`;
}
