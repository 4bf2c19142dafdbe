import type { Study } from '../study';

export const advice: Study = {
  kind: 'advice',
  storedAs: 'inquiry',
  title: { one: 'Advice', many: 'Advice' },
  noun: 'advice',
  hasWholeGrid: false,
  isComparable: false,
  isFollowUp: true,
  plannedTrials: 'estimate',
  command: {
    name: 'advise',
    description: 'find the smallest changes that save a variant from OOM',
    flags: [
      {
        usage: '--variant <NAME>',
        description: 'the variant to save (default: the one that runs out most)',
        takes: 'text',
      },
      {
        usage: '--seeds <N>',
        description: 'the most seeds to search on, or a list of them; as many more confirm (default: 48)',
        takes: 'seeds',
      },
    ],
  },
};
