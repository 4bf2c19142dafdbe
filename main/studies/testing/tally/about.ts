import type { Study } from '../../study';

/** A made-up study, with all that a real one needs. It halves `ram` until some variant runs out of memory. */
export const tally: Study = {
  kind: 'tally',
  storedAs: 'tally',
  title: { one: 'Tally', many: 'Tallies' },
  noun: 'a tally',
  hasWholeGrid: false,
  isComparable: false,
  isFollowUp: false,
  plannedTrials: 'so-far',
  command: {
    name: 'tally',
    description: 'halve RAM until a variant runs out',
    flags: [
      { usage: '--from-mib <N>', description: 'the RAM to start from', takes: 'count', isRequired: true },
    ],
  },
};
