import { createRequire } from 'node:module';

/** ASCII, Latin and Greek letters, and the signs that the lab prints: each takes one column. */
const NARROW = /^[ -~\u00a0-\u00ac\u00ae-\u024f\u0391-\u03c9–—‘’“”…→−≈≤≥]*$/;

let measure: ((text: string) => number) | undefined;

/** The columns that text takes. The library loads only when needed, since that takes as long as Node's own start. */
export function widthOf(text: string): number {
  if (NARROW.test(text)) return text.length;
  measure ??= (createRequire(import.meta.url)('string-width') as typeof import('string-width')).default;
  return measure(text);
}
