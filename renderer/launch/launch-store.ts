import { defineStore } from 'pinia';
import { ref, shallowRef } from 'vue';
import {
  describeProblem,
  LabError,
  type ExperimentOutline,
  type ExperimentSource,
  type RunSummary,
  type SettingList,
} from '@main/lab/contract';
import { useNoticeStore } from '../common/notice-store';
import { call } from '../lab/client';
import { useRunOperations } from '../runs/run-operations';

/** An experiment's text, or the id of a saved one. */
type Launchable = ExperimentSource | string;

async function sourceOf(experiment: Launchable): Promise<ExperimentSource> {
  if (typeof experiment !== 'string') return experiment;
  const { text } = await call('readExperiment', { id: experiment });
  return { text, base: { experiment } };
}

/** Starts runs and searches, and leads to their results. */
export const useLaunchStore = defineStore('launch', () => {
  const { attempt } = useNoticeStore();
  const operations = useRunOperations();
  /** While this is set, a second press of Run does nothing. */
  const starting = ref<Launchable>();
  /** What the search dialog is open for. */
  const searching = shallowRef<{
    source: ExperimentSource;
    outline: ExperimentOutline;
    settings: SettingList;
  }>();

  /** Stays on the page. Undefined, after a notice, if the run could not start. */
  const start = (experiment: Launchable): Promise<RunSummary | undefined> =>
    attempt('start the run', async () => call('startRun', await sourceOf(experiment)));

  async function run(experiment: Launchable): Promise<void> {
    if (starting.value) return;
    starting.value = experiment;
    const started = await start(experiment);
    await attempt('open the run', () => operations.show(started));
    starting.value = undefined;
  }

  async function findThreshold(experiment: Launchable): Promise<void> {
    searching.value = await attempt('set up the search', async () => {
      const source = await sourceOf(experiment);
      const { outline, problems } = await call('checkExperiment', source);
      if (!outline) throw new LabError('input', problems.map(describeProblem).join('\n'), problems);
      return { source, outline, settings: await call('listSettings', source) };
    });
  }

  return { starting, searching, start, run, findThreshold };
});
