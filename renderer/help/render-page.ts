/** Turns a page of docs/ into a page of Help. Only the build runs this: the window gets finished HTML. */
import { Marked } from 'marked';
import { headingId, type HelpPage } from './help-page';

const PAGE_LINK = /^(?:([\w-]+)\.md)?(#.+)?$/;

const escaped = (text: string): string => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

/** As GitHub makes them, since the docs' links are written for it. */
const anchorOf = (title: string): string =>
  title
    .toLowerCase()
    .replace(/[^\p{L}\p{N}_ -]/gu, '')
    .replaceAll(' ', '-');

export function renderPage(name: string, markdown: string): HelpPage {
  const page: HelpPage = { title: name, html: '', sections: [] };
  const uses = new Map<string, number>();
  const marked = new Marked({
    renderer: {
      heading({ tokens, depth }) {
        const title = this.parser.parseInline(tokens, this.parser.textRenderer);
        if (depth === 1) {
          page.title = title;
          return '';
        }
        const plain = anchorOf(title);
        const earlier = uses.get(plain) ?? 0;
        uses.set(plain, earlier + 1);
        const anchor = earlier === 0 ? plain : `${plain}-${earlier}`;
        if (depth === 2) page.sections.push({ anchor, title });
        return `<h${depth} id="${headingId(anchor)}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
      },
      link({ href, tokens }) {
        const text = this.parser.parseInline(tokens);
        const match = PAGE_LINK.exec(href);
        // The window can open neither the web nor the source, so such a link is only named.
        if (!match)
          return text.includes(href.replace(/^(\.\.\/)+/, ''))
            ? text
            : `${text} (<code>${escaped(href)}</code>)`;
        return `<a href="#/help/${match[1] ?? name}${match[2] ?? ''}">${text}</a>`;
      },
      html: ({ text }) => (text.startsWith('<!--') ? '' : escaped(text)),
    },
  });
  // What may scroll sideways must be in the keyboard's reach.
  page.html = marked.parse(markdown, { async: false }).replace(/<(pre|table)>/g, '<$1 tabindex="0">');
  return page;
}
