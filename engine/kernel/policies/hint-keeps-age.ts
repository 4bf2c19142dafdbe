import { EVICTION_LEVELS } from '../reclaim/evictor';
import { ACTIVE_AGES, isIsolated } from '../vm/page-queues';
import type { Policy } from './policy';

const OLDEST_AGE_OUT_OF_REACH = EVICTION_LEVELS.only_oldest.minAge - 1;

export const hintKeepsAge: Policy<'flag'> = {
  takes: 'flag',
  examples: ['true'],
  meaning: 'A hinted page that eviction skips stays inactive, where only a rescue can take it.',
  install({ queues, reclaimer }) {
    reclaimer.keepHinted = (frame, { by }) => {
      // The evictor would meet the page again at once, so it goes back to the oldest generation that EV-1 spares.
      if (by === 'evictor' && isIsolated(queues.queueOf(frame)))
        queues.moveToAge(frame, Math.max(ACTIVE_AGES, Math.min(queues.oldestAge, OLDEST_AGE_OUT_OF_REACH)));
    };
  },
};
