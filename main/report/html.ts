/** A report as one page that needs no script and no network. */
import type { Table } from '@engine/analysis';
import type { ChartSpec } from '@main/charts';
import { anchorOf, type Block, dataUrl, type Pictures, type ReportDocument, type Section } from './document';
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

function tableHtml({ head, rows, numeric, findings = [], notes }: Table): string {
  const classOf = (text: string, column: number): string =>
    [numeric.includes(column) && 'number', LONG_WORD.test(text) && 'long'].filter(Boolean).join(' ');
  const row = (tag: string, cells: string[], isFinding = false): string =>
    `<tr${isFinding ? ' class="finding"' : ''}>${cells.map((text, column) => element(tag, text, classOf(text, column))).join('')}</tr>`;
  return [
    `<div class="table${rows.length <= SHORT_TABLE_ROWS ? ' short' : ''}"><table>`,
    `<thead>${row('th', head)}</thead>`,
    `<tbody>${rows.map((cells, index) => row('td', cells, findings.includes(index))).join('\n')}</tbody></table>`,
    ...notes.map((note) => element('p', note, 'muted')),
    '</div>',
  ].join('\n');
}

function figureHtml(spec: ChartSpec, pictures: Pictures): string {
  const picture = pictures.get(spec)!;
  const image = `<img alt="${escaped(spec.alt)}" width="${picture.width}" height="${picture.height}" src="${dataUrl(picture)}">`;
  return `<figure>${element('strong', spec.title)}${image}${element('figcaption', spec.caption, 'muted')}</figure>`;
}

function blockHtml(block: Block, pictures: Pictures): string {
  switch (block.kind) {
    case 'subheading':
      return element('h3', block.text);
    case 'paragraph':
      return element('p', block.text);
    case 'lead':
      return element('p', block.text, 'lead');
    case 'code':
      return element('pre', block.text);
    case 'list':
      return `<ul${block.muted ? ' class="muted"' : ''}>${block.items.map((item) => element('li', item)).join('\n')}</ul>`;
    case 'facts':
      return `<dl>${block.facts.map(([name, text]) => element('dt', name) + element('dd', text)).join('\n')}</dl>`;
    case 'table':
      return tableHtml(block.table);
    case 'charts': {
      const figures = block.charts.map((spec) => figureHtml(spec, pictures));
      if (block.columns === 1) return figures.join('\n');
      const lefts = figures.filter((_, index) => index % 2 === 0);
      return lefts
        .map((left, row) => `<div class="pair">${left}${figures[2 * row + 1] ?? ''}</div>`)
        .join('\n');
    }
  }
}

function contentsHtml(sections: Section[]): string {
  const items = sections.map(
    ({ heading }) => `<li><a href="#${anchorOf(heading)}">${escaped(heading)}</a></li>`,
  );
  return `<nav aria-label="Contents">${element('h2', 'Contents')}<ul>${items.join('\n')}</ul></nav>`;
}

export function renderHtml(
  { title, byline, firstPage, sections }: ReportDocument,
  pictures: Pictures,
): string {
  const sectionHtml = ({ heading, blocks }: Section): string =>
    [
      `<section id="${anchorOf(heading)}">`,
      element('h2', heading),
      ...blocks.map((block) => blockHtml(block, pictures)),
      '</section>',
    ].join('\n');
  const body = [
    '<div class="first-page">',
    ...firstPage.map(sectionHtml),
    '</div>',
    contentsHtml(sections),
    ...sections.map(sectionHtml),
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
