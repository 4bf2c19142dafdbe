/** A report as one page that needs no script and no network. */
import type { ChartSpec } from '@main/charts';
import {
  type Block,
  type Cell,
  type ChartBlock,
  type DetailBlock,
  fullTextOf,
  type NoteBlock,
  type Table,
} from '@main/present';
import { anchorOf, dataUrl, firstPageOf, type Pictures, type ReportDocument, sectionsOf } from './document';
import { columnsOf } from './draw-chart';
import { PAGE_FONT_URLS } from './font';
import styles from './report.css?raw';

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

const escaped = (text: string): string => text.replace(/[&<>"]/g, (character) => ENTITIES[character]);

const element = (tag: string, text: string, className = ''): string =>
  `<${tag}${className && ` class="${className}"`}>${escaped(text)}</${tag}>`;

const FONT_FACES = Object.entries(PAGE_FONT_URLS).map(
  ([weight, url]) => `@font-face { font-family: Inter; font-weight: ${weight}; src: url(${url}); }`,
);

/** A table of no more rows than this is kept on one page. */
const SHORT_TABLE_ROWS = 12;

/** A word this long may be broken, rather than push its table off the page. */
const LONG_WORD = /\S{28}/;

function tableHtml({ head, rows, numeric = [], findings = [], notes = [] }: Table, title?: string): string {
  const cellHtml = (tag: string, cell: Cell, column: number): string => {
    const text = fullTextOf(cell);
    const marks = typeof cell === 'string' ? [] : [cell.tone, cell.cutShort && 'cut-short'];
    const classes = [numeric.includes(column) && 'number', LONG_WORD.test(text) && 'long', ...marks];
    return element(tag, text, classes.filter(Boolean).join(' '));
  };
  const row = (tag: string, cells: Cell[], isFinding = false): string =>
    `<tr${isFinding ? ' class="finding"' : ''}>${cells.map((cell, column) => cellHtml(tag, cell, column)).join('')}</tr>`;
  return [
    `<div class="table${rows.length <= SHORT_TABLE_ROWS ? ' short' : ''}"><table>`,
    ...(title ? [element('caption', title)] : []),
    `<thead>${row('th', head)}</thead>`,
    `<tbody>${rows.map((cells, index) => row('td', cells, findings.includes(index))).join('\n')}</tbody></table>`,
    ...notes.map((note) => element('p', note, 'muted')),
    '</div>',
  ].join('\n');
}

function chartsHtml(block: ChartBlock, pictures: Pictures): string {
  const figureHtml = (spec: ChartSpec): string => {
    const picture = pictures.get(spec)!;
    const image = `<img alt="${escaped(spec.alt)}" width="${picture.width}" height="${picture.height}" src="${dataUrl(picture)}">`;
    return `<figure>${element('strong', spec.title)}${image}${element('figcaption', spec.caption, 'muted')}</figure>`;
  };
  const columns = columnsOf(block);
  return Array.from({ length: Math.ceil(block.charts.length / columns) }, (_, row) => {
    const figures = block.charts.slice(row * columns, (row + 1) * columns).map(figureHtml);
    return `<div class="figures columns-${columns}">${figures.join('')}</div>`;
  }).join('\n');
}

function noteHtml({ title, style, texts }: NoteBlock): string {
  if (style === 'small')
    return `<p class="muted">${title ? `${element('strong', `${title}:`)} ` : ''}${escaped(texts.join(' '))}</p>`;
  const parts = texts.map((text) =>
    style === 'code' ? element('pre', text) : element('p', text, style === 'doubt' ? style : ''),
  );
  return [...(title ? [element('p', title, 'title')] : []), ...parts].join('\n');
}

function contentHtml(block: Block, pictures: Pictures, level: number): string {
  switch (block.kind) {
    case 'answer':
      return element('p', block.text, 'lead');
    case 'scorecard':
    case 'table':
      return tableHtml(block.table, block.title);
    case 'chart':
      return chartsHtml(block, pictures);
    case 'note':
      return noteHtml(block);
    case 'detail':
      return [
        element(`h${level}`, block.title),
        ...block.blocks.map((each) => blockHtml(each, pictures, level + 1)),
      ].join('\n');
  }
}

function blockHtml(block: Block, pictures: Pictures, level = 2): string {
  const id = block.kind === 'detail' && level === 2 ? ` id="${anchorOf(block.title)}"` : '';
  return `<div data-block="${escaped(block.name)}"${id}>${contentHtml(block, pictures, level)}</div>`;
}

function contentsHtml(sections: DetailBlock[]): string {
  const items = sections.map(({ title }) => `<li><a href="#${anchorOf(title)}">${escaped(title)}</a></li>`);
  return `<nav aria-label="Contents">${element('h2', 'Contents')}<ul>${items.join('\n')}</ul></nav>`;
}

export function renderHtml(document: ReportDocument, pictures: Pictures): string {
  const { title, byline, hasContents } = document;
  const draw = (blocks: Block[]): string[] => blocks.map((block) => blockHtml(block, pictures));
  const body = [
    '<div class="first-page">',
    ...draw(firstPageOf(document)),
    '</div>',
    ...(hasContents ? [contentsHtml(sectionsOf(document))] : []),
    ...draw(sectionsOf(document)),
  ];
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; font-src data:; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
${element('title', title)}
<style>
${styles}${FONT_FACES.join('\n')}
</style>
</head>
<body>
<header>${element('h1', title)}${element('p', byline, 'muted')}</header>
<main>
${body.join('\n')}
</main>
</body>
</html>
`;
}
