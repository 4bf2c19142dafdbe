import { shadeFor, type ThemeName } from '@main/charts';
import { formatPages, PAGE_STATES, type VmoMap } from '@main/lab/contract';
import { PAGE_LOOKS } from '../state-colours';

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

/** How many pages are in another state from one variant to the next. A VMO that is not listed counts as empty. */
export function disagreement(maps: (VmoMap | undefined)[]): number {
  return PAGE_STATES.filter((state) => state !== 'absent').reduce((sum, state) => {
    const pages = maps.map((map) => map?.statePages[state] ?? 0);
    return sum + Math.max(...pages) - Math.min(...pages);
  }, 0);
}
