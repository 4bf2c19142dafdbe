import { defineStore } from 'pinia';
import { useRouter } from 'vue-router';
import { engineName, formatCount, formatNumber, savedEngineName, type RunSummary } from '@main/lab/contract';
import { useNoticeStore } from '../common/notice-store';
import { call } from '../lab/client';
import { useRunListStore } from './run-list-store';

export const runRoute = (id: string): string => `/runs/${encodeURIComponent(id)}`;

export const isResumable = ({ status }: RunSummary): boolean =>
  status !== 'running' && status !== 'completed';

export const isExtensible = ({ kind, status, shard }: RunSummary): boolean =>
  kind === 'experiment' && status !== 'running' && shard === null;

/** What can be done to a run from anywhere, each with its notice of success or failure. */
export const useRunOperations = defineStore('run-operations', () => {
  const router = useRouter();
  const list = useRunListStore();
  const { attempt, tell } = useNoticeStore();

  async function show(run: RunSummary | undefined): Promise<void> {
    if (run) await router.push(runRoute(run.id));
  }

  /** For the run that stands in for another engine's, which cannot gain trials. */
  async function showAfresh(run: RunSummary): Promise<void> {
    await show(run);
    tell(`Another engine made “${run.name}”, so this is a new run on today’s. The saved one stays as it is.`);
  }

  async function cancel(id: string): Promise<void> {
    const run = await attempt('cancel the run', () => call('cancelRun', { id }));
    if (run?.status !== 'cancelled') return;
    const kept = run.trialsDone > 0 ? ` and kept ${formatCount(run.trialsDone, 'finished trial')}` : '';
    tell(`Cancelled “${run.name}”${kept}`);
  }

  async function resume(id: string): Promise<void> {
    const run = await attempt('resume the run', () => call('resumeRun', { id }));
    if (run && run.id !== id) await showAfresh(run);
  }

  async function runAgain(id: string): Promise<void> {
    await show(await attempt('run it again', () => call('runAgain', { id })));
  }

  async function verify({ id, name }: RunSummary): Promise<void> {
    tell(`Verifying “${name}”: every trial runs again`);
    const outcome = await attempt('verify the run', () => call('verifyRun', { id }));
    if (!outcome) return;
    const trials = formatCount(outcome.trials, 'trial');
    const { identical, differingTrials } = outcome;
    const [saved, today] = [savedEngineName(outcome), engineName(outcome)];
    const engines = saved === today ? '' : ` (saved by another engine, ${saved}; this is ${today})`;
    const result = identical
      ? `${trials} ran again with identical results`
      : `${formatNumber(differingTrials)} of ${trials} differ`;
    tell(`“${name}”: ${result}${engines}`, { label: 'Open', run: () => router.push(runRoute(id)) });
  }

  async function remove(ids: string[], description = formatCount(ids.length, 'run')): Promise<void> {
    if ((await attempt('delete', () => call('deleteRuns', { ids }))) === undefined) return;
    list.selected = list.selected.filter((id) => !ids.includes(id));
    tell(`Deleted ${description}`, { label: 'Undo', run: () => restore(ids) });
    if (ids.includes(String(router.currentRoute.value.params.id))) await router.replace('/runs');
  }

  async function restore(ids: string[]): Promise<void> {
    await attempt('undo the deletion', () => call('restoreRuns', { ids }));
  }

  return { show, showAfresh, cancel, resume, runAgain, verify, remove, restore };
});
