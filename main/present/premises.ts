/** Puts what a result rests on beside its answer. */
import { formatCount, formatList } from '@engine/analysis/format';
import { HYPOTHETICAL, restsOnText } from '@engine/analysis/hypothetical';
import type { Premises } from '@engine/analysis/types';
import { answer, type Block, MOST_ANSWER_WORDS, note } from './document';

export const NO_PREMISES: Premises = { hypotheticals: [], assuming: [], assumptions: [] };

export const countWords = (text: string): number => text.split(/\s+/).filter(Boolean).length;

const fits = (text: string): boolean => countWords(text) <= MOST_ANSWER_WORDS;

export const firstThatFits = (sentences: string[]): string => sentences.find(fits) ?? sentences.at(-1)!;

/** A sentence as the second half of another. A name keeps its capital. */
export const continuing = (sentence: string, names: string[]): string =>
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
  const opened = (opening: string, some = sentences): string[] =>
    some.map((sentence) => `${opening}, ${continuing(sentence, names)}`);
  if (assuming.length === 0) return answer(firstThatFits(sentences));
  const premise = formatList(assuming);
  // A sentence that names nobody says too little to be worth a long opening.
  const named = sentences.filter((sentence) => names.some((name) => sentence.includes(name)));
  const telling = (opening: string): string | undefined =>
    opened(opening, named.length > 0 ? named : sentences).find(fits);
  const whole = telling(`Assuming ${premise}`);
  if (whole) return answer(whole);
  // Not within a list of figures, such as "300, 150 and 50 MiB".
  const [firstClause] = premise.split(/(?<!\d)(?:, | and )/);
  return [
    ...answer(telling(`Assuming ${firstClause} and more`) ?? firstThatFits(opened('As assumed below'))),
    ...note('assuming', 'doubt', [`This assumes ${premise}.`]),
  ];
}

const assumptionTexts = ({ assumptions }: Premises, wanted: boolean): string[] =>
  assumptions.flatMap(({ text, main }) => (main === wanted ? text : []));

const mainAssumptions = (premises: Premises): Block[] =>
  note('main-assumptions', 'small', assumptionTexts(premises, true), 'Assumed');

function hypotheticalTexts({ hypotheticals, hypotheticalVariants: variants }: Premises): string[] {
  if (hypotheticals.length === 0) return [];
  if (!variants) return [restsOnText(hypotheticals)];
  const who =
    variants.length === 1 ? `Only ${variants[0]} rests` : `${formatCount(variants.length, 'variant')} rest`;
  return [`${who} on ${formatList(hypotheticals)} (${HYPOTHETICAL}).`];
}

/** For beside the answer. The main assumptions stand there unless the answer has already summed them up. */
export const premiseNotes = (premises: Premises): Block[] => [
  ...note('hypothetical', 'doubt', hypotheticalTexts(premises)),
  ...(premises.assuming.length > 0 ? [] : mainAssumptions(premises)),
];

/** For a detail: those that are not beside the answer. */
export const otherAssumptions = (premises: Premises): Block[] => [
  ...(premises.assuming.length > 0 ? mainAssumptions(premises) : []),
  ...note('other-assumptions', 'small', assumptionTexts(premises, false), 'Also assumed'),
];
