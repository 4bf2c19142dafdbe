/** Page numbers for a report's contents. Chromium has no `target-counter`, so they are read from a first print. */

/** The page, from 1, of each place that a link points to. It reads Chromium's PDFs only. */
export function pagesOfAnchors(pdf: Uint8Array): Map<string, number> {
  const text = Buffer.from(pdf).toString('latin1');
  // Chromium numbers its page objects in the order of the pages.
  const pages = [...text.matchAll(/^(\d+) 0 obj\s*<<\s*\/Type \/Page\s/gm)]
    .map(([, object]) => Number(object))
    .sort((a, b) => a - b);
  const anchors = [...text.matchAll(/\/([\w-]+) \[(\d+) 0 R \/XYZ /g)].map(
    ([, name, object]) => [name, pages.indexOf(Number(object)) + 1] as const,
  );
  return new Map(anchors.filter(([, page]) => page > 0));
}

export function withPageNumbers(html: string, pages: Map<string, number>): string {
  const rules = [...pages].map(([name, page]) => `nav a[href="#${name}"]::after { content: "${page}"; }`);
  return html.replace('</head>', `<style>${rules.join('\n')}</style></head>`);
}
