import type { HelpPage } from './help-page';

/** The build renders each with `renderPage`. */
const RENDERED = import.meta.glob<HelpPage>('../../docs/*.md', { eager: true, import: 'default' });
const IMAGES = import.meta.glob<string>('../../docs/images/*.png', { eager: true, import: 'default' });

/** Pages that are not named here follow these. */
const FIRST = [
  'guide',
  'findings',
  'experiments',
  'scripts',
  'importing',
  'model',
  'statistics',
  'reports',
  'installing',
  'command-line',
  'storage',
];

const rank = (name: string): number => (FIRST.includes(name) ? FIRST.indexOf(name) : FIRST.length);

export const PAGES = Object.entries(RENDERED)
  .map(([path, page]) => ({
    ...page,
    name: path.replace(/^.*\/|\.md$/g, ''),
    html: page.html.replace(/<img src="([^"]+)"/g, (_, file) => `<img src="${IMAGES[`../../docs/${file}`]}"`),
  }))
  .sort((a, b) => rank(a.name) - rank(b.name));
