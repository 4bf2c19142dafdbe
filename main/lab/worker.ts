/** The entry of every worker thread. Each group of tasks loads when it is first asked for. */
import { toErrorData, type Reply } from './contract/errors';

const GROUPS = {
  trials: () => import('./workers/trial-tasks'),
  inputs: () => import('./workers/input-tasks'),
  analysis: () => import('./workers/analysis-tasks'),
  exports: () => import('./workers/export-tasks'),
  traces: () => import('./workers/trace-tasks'),
  scripts: () => import('./workers/script-tasks'),
};

export type TaskGroups = { [Group in keyof typeof GROUPS]: Awaited<ReturnType<(typeof GROUPS)[Group]>> };

export interface TaskMessage {
  group: keyof TaskGroups;
  name: string;
  task: unknown;
}

/** Errors go back as data, which keeps their kind; so a rejection always means that the thread itself died. */
export default async function perform(message: TaskMessage | null): Promise<Reply> {
  // Sent only to make the pool start a thread.
  if (!message) return { ok: true, value: null };
  const { group, name, task } = message;
  try {
    const tasks = (await GROUPS[group]()) as unknown as Record<string, (task: unknown) => unknown>;
    return { ok: true, value: await tasks[name](task) };
  } catch (error) {
    return { ok: false, error: toErrorData(error) };
  }
}
