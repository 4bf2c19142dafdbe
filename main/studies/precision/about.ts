import type { Study } from '../study';

/** It has no command of its own: `run --precision` starts it. */
export const precision: Study = {
  kind: 'precision',
  storedAs: 'precision',
  title: { one: 'Run to a precision', many: 'Runs to a precision' },
  noun: 'a run to a precision',
  hasWholeGrid: true,
  isComparable: true,
  isFollowUp: false,
  plannedTrials: 'so-far',
};
