import { expect, it } from 'vitest';
import { pagesOfAnchors, withPageNumbers } from './print-contents';

const PDF = `%PDF-1.4
12 0 obj
<</Type /Page
/Parent 20 0 R>>
endobj
2 0 obj
<</Type /Page
/Parent 20 0 R>>
endobj
20 0 obj
<</Type /Pages
/Kids [2 0 R 12 0 R]>>
endobj
21 0 obj
<</results [2 0 R /XYZ 42 700 0]
/one-oom-explained [12 0 R /XYZ 42 90 0]>>
endobj`;

it('gives each entry of the contents the page that its section is on', () => {
  const pages = pagesOfAnchors(Buffer.from(PDF));
  expect(Object.fromEntries(pages)).toEqual({ results: 1, 'one-oom-explained': 2 });
  expect(withPageNumbers('<head></head>', pages)).toContain('a[href="#results"]::after { content: "1"; }');
});
