/** What the window is in the middle of, as the task bar and the question before quitting put it. */
import type { MessageBoxOptions } from 'electron';
import { formatCount } from '@engine/analysis/format';
import type { QueueEntry } from '../lab/contract/runs';

export const QUIT_BUTTON = 1;

/** For `setProgressBar`: the share of the queue's trials that are done, or -1 for no bar. */
export function taskBarProgress(queue: QueueEntry[]): number {
  if (queue.length === 0) return -1;
  const total = (key: 'trialsDone' | 'trialsPlanned'): number =>
    queue.reduce((sum, entry) => sum + entry[key], 0);
  return total('trialsDone') / Math.max(1, total('trialsPlanned'));
}

/** Null when quitting would lose nothing. */
export function quitQuestion(queue: QueueEntry[], unsavedEdits: boolean): MessageBoxOptions | null {
  const reasons = [];
  if (queue.length > 0) {
    reasons.push({
      state: `${formatCount(queue.length, 'run')} in progress`,
      outcome: 'Finished trials are kept, and you can resume from Saved Runs.',
    });
  }
  if (unsavedEdits)
    reasons.push({ state: 'unsaved edits', outcome: 'Your edits have not been saved to a file.' });
  if (reasons.length === 0) return null;
  return {
    type: 'warning',
    title: 'Quit VMO Lab',
    message: `Quit with ${reasons.map(({ state }) => state).join(' and ')}?`,
    detail: reasons.map(({ outcome }) => outcome).join(' '),
    buttons: ['Keep Working', 'Quit'],
    defaultId: 0,
    cancelId: 0,
  };
}
