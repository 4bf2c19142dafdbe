import { shadeFor, largest, type ThemeName } from '@main/charts';
import {
  formatPages,
  MEMORY_STATE_NAMES,
  MEMORY_STATES,
  type Holder,
  type MemoryCensus,
} from '@main/lab/contract';
import { MEMORY_COLOURS } from '../state-colours';

export interface FigureRow {
  name: string;
  meaning?: string;
  colour?: string;
  /** One for each variant; absent where its figure is not known. */
  cells: ({ pages: number; notes?: string[] } | undefined)[];
}

const MOST_HOLDERS = 6;

export function stateRows(censuses: Pick<MemoryCensus, 'statePages'>[], theme: ThemeName): FigureRow[] {
  return MEMORY_STATE_NAMES.filter((state) => censuses.some(({ statePages }) => statePages[state] > 0)).map(
    (state) => ({
      name: MEMORY_STATES[state].label,
      meaning: MEMORY_STATES[state].meaning,
      colour: shadeFor(MEMORY_COLOURS[state], theme),
      cells: censuses.map(({ statePages }) => ({ pages: statePages[state] })),
    }),
  );
}

/** Lines up the variants' lists: one entry for each key, largest first, with a gap where a list lacks it. */
export function sideBySide<Item extends Holder>(
  lists: Item[][],
  keyOf: (item: Item) => string,
): { key: string; items: (Item | undefined)[] }[] {
  const rows = new Map<string, (Item | undefined)[]>();
  lists.forEach((list, column) => {
    const seen = new Map<string, number>();
    for (const item of list) {
      // Captured VMOs can share a name.
      const repeat = seen.get(keyOf(item)) ?? 0;
      seen.set(keyOf(item), repeat + 1);
      const key = `${keyOf(item)}\n${repeat}`;
      if (!rows.has(key))
        rows.set(
          key,
          Array.from(lists, () => undefined),
        );
      rows.get(key)![column] = item;
    }
  });
  const content = (items: (Item | undefined)[]): number =>
    largest(items.map((item) => (item ? item.residentPages + item.compressedPages : 0)));
  return [...rows]
    .map(([key, items]) => ({ key, items }))
    .sort((a, b) => content(b.items) - content(a.items));
}

function holding({ residentPages, hintedPages, compressedPages }: Holder): {
  pages: number;
  notes: string[];
} {
  const notes = [
    hintedPages > 0 ? `${formatPages(hintedPages)} hinted` : '',
    compressedPages > 0 ? `+${formatPages(compressedPages)} compressed` : '',
  ];
  return { pages: residentPages, notes: notes.filter(Boolean) };
}

export function holderRows(lists: Holder[][]): FigureRow[] {
  return sideBySide(lists, ({ name }) => name)
    .slice(0, MOST_HOLDERS)
    .map(({ items }) => ({
      name: items.find(Boolean)!.name,
      cells: items.map((item) => item && holding(item)),
    }));
}
