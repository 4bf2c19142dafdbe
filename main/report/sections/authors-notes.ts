import { type Block, note } from '@main/present';
import type { ReportRun } from '../types';

/** What was written for this report, then what is saved with each run. */
export function authorsNotes(runs: ReportRun[], forReport = ''): Block[] {
  const saved = runs.flatMap(({ name, notes = '', tags = [] }) =>
    [notes.trim() === forReport.trim() ? '' : notes.trim(), tags.length > 0 ? `Tags: ${tags.join(', ')}` : '']
      .filter(Boolean)
      .map((text) => (runs.length > 1 ? `${name}: ${text}` : text)),
  );
  const paragraphs = [forReport, ...saved]
    .flatMap((text) => text.split(/\n\s*\n/))
    .map((part) => part.trim())
    .filter(Boolean);
  return note('authors-notes', 'plain', paragraphs, "Author's notes");
}
