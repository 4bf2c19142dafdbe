import { EMPTY } from '../storage/page-list';
import { ACTIVE_AGES, ALWAYS_NEED, UNUSED } from '../vm/page-queues';
import type { Policy } from './policy';

export const prefetchStartsInactive: Policy<'flag'> = {
  takes: 'flag',
  examples: ['true'],
  meaning: 'Pages that PREFETCH loads are inactive until first used.',
  install({ pager, pageTables, queues, vmoOps }) {
    const awaitsUse = (frame: number): boolean => (queues.tagOf(frame) & (UNUSED | ALWAYS_NEED)) === UNUSED;
    pager.onSupplied = (cow, start, end, need) => {
      for (let page = start; page < end && need === 'prefetch'; page++) {
        const frame = cow.pages.get(page);
        if (frame > EMPTY && awaitsUse(frame) && queues.isActive(queues.queueOf(frame)))
          queues.moveToAge(frame, ACTIVE_AGES);
      }
    };
    // Neither the call itself (OP-1) nor an entry that starts out accessed (FLT-2) is a use.
    vmoOps.prefetchPassesOver = pageTables.harvestPassesOver = awaitsUse;
  },
};
