/** Puts what a result rests on beside its answer. */
import { formatList } from '@engine/analysis/format';
import { restsOnText } from '@engine/analysis/hypothetical';
import type { Premises } from '@engine/analysis/types';
import { answer, type Block, MOST_ANSWER_WORDS, note } from './document';

export const NO_PREMISES: Premises = { hypotheticals: [], assuming: [], assumptions: [] };

export const countWords = (text: string): number => text.split(/\s+/).filter(Boolean).length;

/** A sentence as the second half of another. A name keeps its capital. */
const continuing = (sentence: string, names: string[]): string =>
  names.some((name) => sentence.startsWith(name))
    ? sentence
    : sentence.replace(/^\p{Lu}(?=\p{Ll}*\s)/u, (capital) => capital.toLowerCase());

/**
 * The first of `sentences` that is short enough, or else the last: list the most telling first. An answer that turns
 * on an assumption says so. `names` are the user's own, such as variants.
 */
export function answerAmong(
  sentences: string[],
  { assuming }: Premises = NO_PREMISES,
  names: string[] = [],
): Block[] {
  const fits = (text: string): boolean => countWords(text) <= MOST_ANSWER_WORDS;
  const opened = (opening: string): string[] =>
    sentences.map((sentence) => `${opening}, ${continuing(sentence, names)}`);
  if (assuming.length === 0) return answer(sentences.find(fits) ?? sentences.at(-1)!);
  const whole = opened(`Assuming ${formatList(assuming)}`).find(fits);
  if (whole) return answer(whole);
  const pointing = opened('As assumed below');
  return [
    ...answer(pointing.find(fits) ?? pointing.at(-1)!),
    ...note('assuming', 'doubt', [`This assumes ${formatList(assuming)}.`]),
  ];
}

const assumptionTexts = ({ assumptions }: Premises, wanted: boolean): string[] =>
  assumptions.flatMap(({ text, main }) => (main === wanted ? text : []));

/** For beside the answer. */
export const premiseNotes = (premises: Premises): Block[] => [
  ...note(
    'hypothetical',
    'doubt',
    premises.hypotheticals.length > 0 ? [restsOnText(premises.hypotheticals)] : [],
  ),
  ...note('main-assumptions', 'small', assumptionTexts(premises, true), 'Assumed'),
];

/** For a detail. */
export const otherAssumptions = (premises: Premises): Block[] =>
  note('other-assumptions', 'plain', assumptionTexts(premises, false), 'Also assumed');
