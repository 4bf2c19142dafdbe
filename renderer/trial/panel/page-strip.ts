import type { ThemeName } from '@main/charts';
import { formatPages, PAGE_STATES, type VmoMap } from '@main/lab/contract';
import { PAGE_LOOKS, shadeFor } from '../state-colours';

/** A CSS gradient with one hard-edged stripe for each run of equal cells. */
export function stripGradient(cells: number[], theme: ThemeName): string {
  const stops = cells.flatMap((state, index) => {
    if (state === cells[index + 1]) return [];
    return `${shadeFor(PAGE_LOOKS[PAGE_STATES[state]].shades, theme)} 0 ${(100 * (index + 1)) / cells.length}%`;
  });
  return `linear-gradient(to right, ${stops.join(', ')})`;
}

export const describePages = ({ statePages }: VmoMap): string =>
  PAGE_STATES.filter((state) => statePages[state] > 0)
    .map((state) => `${formatPages(statePages[state])} ${state}`)
    .join(', ');
