/** Every frame is in exactly one of these, so they add up to physical memory. */
export const MEMORY_STATES = {
  free: { label: 'Free', meaning: 'Not allocated.' },
  pagerActive: {
    label: 'Active file',
    meaning: 'Clean pager pages of age 0 or 1: not reclaimable, even at OOM.',
  },
  pagerInactive: { label: 'Inactive file', meaning: 'Clean pager pages of age 2 or more, or isolated.' },
  hintedActive: { label: 'Active hinted', meaning: 'Active pager pages with the always-need bit.' },
  hintedInactive: {
    label: 'Inactive hinted',
    meaning: 'Inactive pager pages with the always-need bit: evicted only at OOM.',
  },
  dirty: { label: 'Dirty', meaning: 'Pager pages that are not yet written back.' },
  anonymous: {
    label: 'Anonymous',
    meaning: 'Resident anonymous pages, private copies and discardable pages.',
  },
  compressed: { label: 'Compressed', meaning: 'Frames that store compressed pages.' },
  highPriority: { label: 'High priority', meaning: 'Pages of high-priority VMOs: never reclaimed.' },
  pageTables: { label: 'Page tables', meaning: 'One frame for each 2 MiB of address space in use.' },
  wired: { label: 'Wired', meaning: 'The kernel, drivers and pinned memory.' },
  unusedLoan: {
    label: 'Unused loan',
    meaning: 'Loanable frames that no page has borrowed: never free. Borrowing pages count as file pages.',
  },
} as const;

export type MemoryState = keyof typeof MEMORY_STATES;
export const MEMORY_STATE_NAMES = Object.keys(MEMORY_STATES) as MemoryState[];

/** The state of one page of a VMO. */
export const PAGE_STATES = [
  'absent',
  'active',
  'inactive',
  'hinted',
  'compressed',
  'dirty',
  'unreclaimable',
] as const;
export type PageState = (typeof PAGE_STATES)[number];
