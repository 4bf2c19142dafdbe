import { readdirSync, readFileSync } from 'node:fs';
import { join, parse } from 'node:path';
import { expect, test } from 'vitest';
import { headingId } from './help-page';
import { renderPage } from './render-page';

const DOCS = join(import.meta.dirname, '../../docs');

test('every link of Help leads to a page and a heading that exist', () => {
  const pages = new Map(
    readdirSync(DOCS)
      .filter((file) => file.endsWith('.md'))
      .map((file) => [
        parse(file).name,
        renderPage(parse(file).name, readFileSync(join(DOCS, file), 'utf8')).html,
      ]),
  );
  const links = [...[...pages.values()].join('').matchAll(/<a href="#\/help\/([^"#]+)(?:#([^"]+))?"/g)];
  const broken = links.filter(
    ([, name, anchor]) => !pages.get(name)?.includes(anchor ? `id="${headingId(anchor)}"` : ''),
  );
  expect(links.length).toBeGreaterThan(20);
  expect(broken.map(([link]) => link)).toEqual([]);
});

test('a page has its title, its sections and only links that work offline', () => {
  const { title, sections, html } = renderPage(
    'here',
    '# Title\n\n<!-- hidden -->\n\n## The `run` key\n\n[a](#b) [c](there.md#d) [e](https://example.com) <FILE>\n\n## The run key',
  );
  expect(title).toBe('Title');
  expect(sections).toEqual([
    { anchor: 'the-run-key', title: 'The run key' },
    { anchor: 'the-run-key-1', title: 'The run key' },
  ]);
  expect(html).toContain(
    '<a href="#/help/here#b">a</a> <a href="#/help/there#d">c</a> e (<code>https://example.com</code>) &lt;FILE>',
  );
  expect(html).not.toContain('hidden');
});
