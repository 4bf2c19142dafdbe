/** Colours of kinds of memory. They avoid the blue and orange of the two main variants. */
import type { Shades } from '@main/charts';
import type { MemoryState, PageState } from '@main/lab/contract';

/** From the bottom of a stack to its top: what cannot be reclaimed lies lowest. */
export const MEMORY_COLOURS: Record<MemoryState, Shades> = {
  wired: ['#6f7683', '#6b7280'],
  unusedLoan: ['#b4bac6', '#464d5c'],
  pageTables: ['#30343c', '#c3c8d2'],
  highPriority: ['#7a4a21', '#a9713f'],
  anonymous: ['#ddc46b', '#c9b25c'],
  compressed: ['#85851f', '#7d7d22'],
  dirty: ['#cc5566', '#e07585'],
  hintedActive: ['#762a83', '#c08be0'],
  hintedInactive: ['#c9a6d6', '#6f4689'],
  pagerActive: ['#117a6b', '#4fd1b9'],
  pagerInactive: ['#93d3c6', '#1f6b5f'],
  free: ['#eef0f4', '#272b35'],
};

export const PAGE_LOOKS: Record<PageState, { label: string; shades: Shades; meaning: string }> = {
  absent: {
    label: 'Absent',
    shades: MEMORY_COLOURS.free,
    meaning: 'Not in memory: never loaded, or evicted.',
  },
  active: {
    label: 'Active',
    shades: MEMORY_COLOURS.pagerActive,
    meaning: 'Of age 0 or 1: too young to reclaim.',
  },
  inactive: { label: 'Inactive', shades: MEMORY_COLOURS.pagerInactive, meaning: 'Of age 2 or more.' },
  hinted: { label: 'Hinted', shades: MEMORY_COLOURS.hintedActive, meaning: 'Carries the always-need bit.' },
  compressed: {
    label: 'Compressed',
    shades: MEMORY_COLOURS.compressed,
    meaning: 'Held in compressed storage.',
  },
  dirty: { label: 'Dirty', shades: MEMORY_COLOURS.dirty, meaning: 'Not yet written back.' },
  unreclaimable: {
    label: 'Unreclaimable',
    shades: MEMORY_COLOURS.anonymous,
    meaning: 'In no reclaim queue: anonymous without compression, locked, or of high priority.',
  },
};

/** Ages 0 to 7, then the isolate lists. The two active ages are warm. */
export const AGE_COLOURS = [
  '#f2c230',
  '#dd9a3c',
  '#5ec962',
  '#28ae80',
  '#21918c',
  '#2c728e',
  '#3b528b',
  '#5a4696',
  '#8d93a0',
];
