import type { PageRow, WalkthroughStep } from '@main/lab/contract';
import { MEMORY_COLOURS, PAGE_LOOKS } from '../trial/state-colours';

/** Every row as it stands once the first `count` steps have run. */
export function rowsAfter(steps: WalkthroughStep[], count: number): Map<number, PageRow> {
  const rows = new Map<number, PageRow>();
  for (const { changes, dropped } of steps.slice(0, count)) {
    for (const id of dropped) rows.delete(id);
    for (const row of changes) rows.set(row.id, row);
  }
  return rows;
}

/** The letters are those that `vmolab script` prints; the colours are those of a trial's page map. */
export const LETTER_LOOKS = [
  { letters: '.', label: 'Absent, or a parent’s; in a VMAR, unmapped', shades: PAGE_LOOKS.absent.shades },
  { letters: '01', label: 'Age 0 or 1: too young to reclaim', shades: PAGE_LOOKS.active.shades },
  { letters: '234567', label: 'Age 2 to 7: inactive', shades: PAGE_LOOKS.inactive.shades },
  { letters: 'i', label: 'Isolated: next to be reclaimed', shades: PAGE_LOOKS.inactive.shades },
  { letters: 'n', label: 'Don’t-need: first to be reclaimed', shades: PAGE_LOOKS.inactive.shades },
  { letters: 'D', label: 'Dirty', shades: PAGE_LOOKS.dirty.shades },
  { letters: 'R', label: 'Resident, not aging', shades: PAGE_LOOKS.unreclaimable.shades },
  { letters: 'C', label: 'Compressed', shades: PAGE_LOOKS.compressed.shades },
  { letters: 'M', label: 'Mapped', shades: MEMORY_COLOURS.pageTables },
];

export const lookOf = (letter: string): (typeof LETTER_LOOKS)[number] =>
  LETTER_LOOKS.find(({ letters }) => letters.includes(letter))!;
