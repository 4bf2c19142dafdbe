import { structuredPatch } from 'diff';

const CONTEXT_LINES = 2;
/** Past this the texts are unrelated, and finding their diff takes long. */
const MOST_CHANGED_LINES = 200;

/** The lines of a unified diff, without file names. There are none for equal or unrelated texts. */
export function unifiedDiff(before: string, after: string): string[] {
  const [oldText, newText] = [before, after].map((text) => `${text.trimEnd()}\n`);
  const patch = structuredPatch('', '', oldText, newText, '', '', {
    context: CONTEXT_LINES,
    maxEditLength: MOST_CHANGED_LINES,
    stripTrailingCr: true,
  });
  return (patch?.hunks ?? []).flatMap(({ oldStart, oldLines, newStart, newLines, lines }) => [
    `@@ -${oldStart},${oldLines} +${newStart},${newLines} @@`,
    ...lines,
  ]);
}
