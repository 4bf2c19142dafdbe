import { PRESETS, type Setting, type SettingList } from '@main/lab/contract';
import { labelOf } from './setting-label';

/** Something that can be changed by name: a setting, or one of the experiment's parameters. */
export interface Offer extends Partial<Setting> {
  name: string;
  meaning: string;
  value: string | null;
}

/** Parameters first: the experiment's author meant them to be changed. */
export const offersOf = ({ parameters, settings }: SettingList): Offer[] => [
  ...parameters.map((parameter) => ({ ...parameter, meaning: 'A parameter of this experiment.' })),
  ...settings.filter(({ name }) => !parameters.some((parameter) => parameter.name === name)),
];

/** Values to pick from. Most quantities have none. */
export function choicesOf({ kind, choices = [], examples = [], default: initial }: Offer): string[] {
  if (kind === 'flag') return ['false', 'true'];
  return initial === 'off' ? ['off', ...examples] : [...choices, ...examples];
}

/** What a new sweep axis starts with. */
export function firstAxisValues(offer: Offer): string[] {
  const choices = offer.kind === 'list' ? [] : choicesOf(offer);
  const isAmongChoices = offer.kind === 'flag' || offer.value === null;
  return isAmongChoices ? choices : [...new Set([offer.value ?? '', ...choices])];
}

/** What the window calls a setting, besides its name. */
function labelsOf({ name, kind }: Offer): string[] {
  if (!kind) return [];
  return name === 'system.presets'
    ? [labelOf(name), ...Object.values(PRESETS).map(({ label }) => label)]
    : [labelOf(name)];
}

const wordsOf = (text: string): string[] =>
  text
    .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ')
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu) ?? [];

/** A shorter term is inside too many words, as "ram" is in "parameter". */
const SHORTEST_INNER_TERM = 4;

/** The best match first: by a whole name or label, by the words of those, by the meaning too, then inside a name. */
export function matching<Each extends Offer>(offers: Each[], search: string): Each[] {
  const terms = wordsOf(search);
  const joined = (text: string): string => wordsOf(text).join('');

  function rankOf(offer: Offer): number {
    const names = [offer.name, ...labelsOf(offer)];
    const [nameWords, meaningWords] = [names.map(wordsOf), wordsOf(offer.meaning)];
    // A term may run on over several words of a name, as "readahead" does.
    const beginsName = (term: string): boolean =>
      nameWords.some((words) => words.some((_, at) => words.slice(at).join('').startsWith(term)));
    const beginsAny = (term: string): boolean =>
      beginsName(term) || meaningWords.some((word) => word.startsWith(term));
    const isInName = (term: string): boolean =>
      term.length >= SHORTEST_INNER_TERM && joined(offer.name).includes(term);
    return [
      [...names, offer.name.replace(/.*\./, '')].some((name) => joined(name) === terms.join('')),
      terms.every((term) => nameWords.flat().includes(term)),
      terms.every(beginsName),
      terms.every(beginsAny),
      terms.every((term) => beginsAny(term) || isInName(term)),
    ].indexOf(true);
  }

  if (terms.length === 0) return offers;
  return offers
    .map((offer) => ({ offer, rank: rankOf(offer) }))
    .filter(({ rank }) => rank >= 0)
    .sort((a, b) => a.rank - b.rank)
    .map(({ offer }) => offer);
}
