import type { ImportProgress } from './imports';
import type { QueueEntry, RunSummary } from './runs';

export interface Events {
  /** The whole queue, a few times a second while it moves. */
  queue: QueueEntry[];
  /** A run gained trials (a few times a second at most), changed status or was edited. */
  run: RunSummary;
  /** Runs were added, deleted or restored, or another process wrote to the database: list them again. */
  runs: null;
  /** The user's own experiments changed. */
  experiments: null;
  importProgress: ImportProgress;
  verifyProgress: Pick<QueueEntry, 'runId' | 'trialsDone' | 'trialsPlanned'>;
}

export type EventName = keyof Events;
export type LabEvent = { [Name in EventName]: { name: Name; payload: Events[Name] } }[EventName];
