import { ISOLATE_QUEUE, type PageQueues } from '../vm/page-queues';
import type { Policy } from './policy';

/** The first try of a page in use only unmaps it (RC-2), so each gets a second. */
const TRIES_PER_PAGE = 2;

/** A page that was used since it joined the older list is still on it (AGE-2), so its own age decides. */
function* activeFramesOlderFirst(queues: PageQueues): Generator<number> {
  const [older, newest] = [queues.queueOfAge(1), queues.newestQueue];
  for (const queue of [older, newest]) {
    for (const frame of queues.lists.framesOn(older)) if (queues.queueOf(frame) === queue) yield frame;
  }
  yield* queues.lists.framesOn(newest);
}

export const rescueTakesActive: Policy<'flag'> = {
  takes: 'flag',
  examples: ['true'],
  meaning: 'A rescue that finds nothing takes active pages, older first.',
  install({ queues, watchdog }) {
    watchdog.lastResorts.push(() => {
      // Bounded, because a page that cannot be reclaimed turns active again (RC-1).
      let triesLeft = TRIES_PER_PAGE * queues.activePages;
      return (passPages) => {
        const frames: number[] = [];
        for (const frame of activeFramesOlderFirst(queues)) {
          if (frames.length >= Math.min(passPages, triesLeft)) break;
          frames.push(frame);
        }
        triesLeft -= frames.length;
        for (const frame of frames) queues.move(frame, ISOLATE_QUEUE);
        return frames.length > 0;
      };
    });
  },
};
