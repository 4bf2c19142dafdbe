import { distance } from 'fastest-levenshtein';
import { fold } from './text';

/** The candidate that `word` is most likely a misspelling of, if any is close. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  const folded = fold(word.slice(0, 200));
  let best: string | undefined;
  let bestDistance = Math.min(3, Math.ceil(folded.length / 3)) + 1;
  for (const candidate of candidates) {
    const edits = distance(folded, fold(candidate));
    if (edits < bestDistance) [best, bestDistance] = [candidate, edits];
  }
  return best;
}

const MOST_LISTED = 16;

/** A `Problem.suggestion` for a word that should have been one of the candidates. */
export function suggest(word: string, candidates: Iterable<string>): string | undefined {
  const all = [...candidates];
  const close = nearest(word, all);
  if (close !== undefined) return `Did you mean "${close}"?`;
  if (all.length === 0) return undefined;
  return `Use one of: ${all.slice(0, MOST_LISTED).join(', ')}${all.length > MOST_LISTED ? ', ...' : '.'}`;
}
