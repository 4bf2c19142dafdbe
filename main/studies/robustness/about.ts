import type { Study } from '../study';

export const robustness: Study = {
  kind: 'robustness',
  storedAs: 'inquiry',
  title: { one: 'Robustness check', many: 'Robustness checks' },
  noun: 'robustness checks',
  hasWholeGrid: false,
  isComparable: false,
  isFollowUp: true,
  plannedTrials: 'estimate',
  command: {
    name: 'robustness',
    description: 'see whether a finding holds when each assumption changes',
    flags: [
      { usage: '--metric <NAME>', description: "the finding's metric or span (default: oom)", takes: 'text' },
      {
        usage: '--baseline <VARIANT>',
        description: 'the first of the two variants (default: the first)',
        takes: 'text',
      },
      { usage: '--variant <NAME>', description: 'the second of them (default: the next)', takes: 'text' },
      {
        usage: '--seeds <N>',
        description: 'the most seeds for one check, or a list of them (default: 24)',
        takes: 'seeds',
      },
    ],
  },
};
