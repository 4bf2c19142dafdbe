import { SingleBar } from 'cli-progress';
import type { LabEvent } from '../lab/contract/events';
import type { Lab } from '../lab/lab-api';
import { oneLine } from './layout';

export interface Progress {
  /** From 0 to 1. */
  fraction: number;
  text: string;
}

/** Off a terminal, as in a job's log, the bar is a line this often. */
const LOG_INTERVAL_MS = 10_000;

/** Shows a bar on standard error while `work` goes on, from the first event that `read` makes something of. */
export async function withProgress<Result>(
  lab: Lab,
  read: (event: LabEvent) => Progress | undefined,
  work: () => Promise<Result>,
): Promise<Result> {
  const bar = new SingleBar({
    format: '[{bar}] {percentage}%  {text}',
    barsize: 30,
    barIncompleteChar: ' ',
    linewrap: true,
    clearOnComplete: process.stderr.isTTY,
    noTTYOutput: true,
    notTTYSchedule: LOG_INTERVAL_MS,
  });
  let started = false;
  const unsubscribe = lab.subscribe((event) => {
    const progress = read(event);
    if (!progress) return;
    const payload = { text: oneLine(progress.text) };
    if (started) bar.update(progress.fraction, payload);
    else bar.start(1, progress.fraction, payload);
    started = true;
  });
  try {
    return await work();
  } finally {
    unsubscribe();
    bar.stop();
  }
}
