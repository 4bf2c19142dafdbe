import { createRequire } from 'node:module';

/** ASCII, Latin and Greek letters, and the signs that the lab prints: each takes one column. */
const NARROW = /^[ -~\u00a0-\u00ac\u00ae-\u024f\u0391-\u03c9–—‘’“”…→−≈≤≥]*$/;

/** A Node that cannot `require` an ES module, as in an older Electron, has to load the library now. */
let measure = process.features.require_module ? undefined : (await import('string-width')).default;

/** The columns that text takes. The library loads only when needed, since that takes as long as Node's own start. */
export function widthOf(text: string): number {
  if (NARROW.test(text)) return text.length;
  measure ??= (createRequire(import.meta.url)('string-width') as typeof import('string-width')).default;
  return measure(text);
}
