import type { OpName } from '../../workload/scenario';

/** The mark of an op or a policy that is only proposed. */
export const HYPOTHETICAL = 'hypothetical: not in Zircon';

export interface OpInfo {
  meaning: string;
  /** Zircon has no such call. */
  hypothetical?: true;
  /** Set where the op exists on only one of the two. */
  only?: 'vmo' | 'vmar';
}

export const OPS: Record<OpName, OpInfo> = {
  none: { meaning: 'Does nothing: the variant without a hint.' },
  prefetch: {
    meaning:
      'Reads missing pages from the pager and decompresses compressed ones. Needs only READ, and never copies.',
  },
  always_need: {
    meaning:
      'Loads pager-backed pages as prefetch does, and marks them so that only eviction at OOM takes them. Does nothing to anonymous memory.',
  },
  dont_need: { meaning: 'Puts clean pager-backed pages first in line for eviction.' },
  commit: { meaning: 'Gives the VMO its own page at every offset, copying in a clone. Needs WRITE.' },
  decommit: { meaning: 'Frees the pages of an anonymous or discardable VMO that has no clones.' },
  map_range: { meaning: 'Fills page tables for the pages that are resident.', only: 'vmar' },
  lock: { meaning: 'Locks a discardable VMO, so that it can be used and is not discarded.', only: 'vmo' },
  try_lock: { meaning: 'Locks a discardable VMO unless it has been discarded.', only: 'vmo' },
  unlock: { meaning: 'Unlocks a discardable VMO, so that it may be discarded.', only: 'vmo' },
  high_priority: {
    meaning: 'The real pin: loads and maps the VMO, and exempts it and its ancestors from reclamation.',
    only: 'vmar',
  },
  default_priority: { meaning: 'Undoes high_priority.', only: 'vmar' },
  prefetch_async: {
    meaning:
      "Queues a prefetch for two background threads and returns at once, as Starnix's MADV_WILLNEED does.",
    only: 'vmo',
  },
  commit_as_read: {
    meaning: "RFC-0245's alternative of a COMMIT that simulates a read.",
    hypothetical: true,
  },
  map_range_prefetch: {
    meaning: "RFC-0245's alternative of a prefetch at map time, ZX_VM_MAP_RANGE_PREFETCH.",
    hypothetical: true,
    only: 'vmar',
  },
};

export const OP_NAMES = Object.keys(OPS) as OpName[];
