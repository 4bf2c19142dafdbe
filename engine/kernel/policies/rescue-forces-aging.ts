import type { Policy } from './policy';

const MOST_AGINGS = 2;

export const rescueForcesAging: Policy<'flag'> = {
  takes: 'flag',
  examples: ['true'],
  meaning: 'A rescue that finds nothing harvests and ages at once, twice at most, before it declares OOM.',
  install({ scanner, watchdog }) {
    watchdog.lastResorts.push(() => {
      let agings = 0;
      return () => {
        if (agings++ >= MOST_AGINGS) return false;
        scanner.harvest();
        scanner.age();
        return true;
      };
    });
  },
};
