import type { Study } from '../study';

export const search: Study = {
  kind: 'search',
  storedAs: 'search',
  title: { one: 'Threshold search', many: 'Searches' },
  noun: 'a threshold search',
  hasWholeGrid: false,
  isComparable: true,
  isFollowUp: false,
  triesQuantities: true,
  plannedTrials: 'so-far',
  command: {
    name: 'find',
    description: 'find where OOM likelihood crosses a target',
    flags: [
      {
        usage: '--vary <NAME=LOW..HIGH>',
        description: 'a parameter or numeric setting, and its range, such as memory=768MiB..2GiB',
        takes: 'range',
        isRequired: true,
      },
      {
        usage: '--target <LIKELIHOOD>',
        description: 'the OOM likelihood to look for (default: 5%)',
        takes: 'likelihood',
      },
      { usage: '--seeds <N>', description: 'the most seeds to run at a value near the edge', takes: 'count' },
    ],
  },
};
