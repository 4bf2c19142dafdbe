import type { Setting, SettingList } from '@main/lab/contract';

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

const squeezed = (text: string): string => text.toLowerCase().replace(/[-_.]/g, '');

/** Those with every word in their name, then those that need their meaning too. */
export function matching<Each extends Offer>(offers: Each[], search: string): Each[] {
  const words = squeezed(search).split(/\s+/);
  const hasAll = (text: string): boolean => words.every((word) => squeezed(text).includes(word));
  const byName = offers.filter(({ name }) => hasAll(name));
  return [...new Set([...byName, ...offers.filter(({ name, meaning }) => hasAll(`${name} ${meaning}`))])];
}
