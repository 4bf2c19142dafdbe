import type { Influence } from '@main/lab/contract';

const MOST_VALUES_SHOWN = 6;

export function valuesText(values: string[]): string {
  const more = values.length - MOST_VALUES_SHOWN;
  return values.slice(0, MOST_VALUES_SHOWN).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

/** A sentence for each, such as "Overridden by the sweep: 1GiB, 2GiB." */
export const influenceText = (opening: string, influences: Influence[]): string =>
  influences
    .map(({ by, values }) => `${opening} ${by}${values.length > 0 ? ': ' : ''}${valuesText(values)}.`)
    .join(' ');
