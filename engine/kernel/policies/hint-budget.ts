import { pageAt } from '../../sim/units';
import { ALWAYS_NEED } from '../vm/page-queues';
import type { Policy } from './policy';

export const hintBudget: Policy<'memory'> = {
  takes: 'memory',
  examples: ['50%', '25%', '10%'],
  meaning: 'Past this much hinted memory, ALWAYS_NEED only prefetches.',
  install({ memory, queues, vmoOps }, budget) {
    const budgetPages =
      'bytes' in budget ? pageAt(budget.bytes) : Math.floor(budget.fraction * memory.totalPages);
    const { setHint } = vmoOps;
    vmoOps.setHint = (frame) => {
      if (queues.tagOf(frame) & ALWAYS_NEED || queues.hintedPages < budgetPages) setHint(frame);
    };
  },
};
