import { until } from '@vueuse/core';
import { defineStore } from 'pinia';
import { ref, shallowRef } from 'vue';
import { useRouter } from 'vue-router';
import {
  toErrorData,
  type FileRef,
  type Fill,
  type ImportOutcome,
  type ImportProgress,
} from '@main/lab/contract';
import { useNoticeStore } from '../common/notice-store';
import { useSubmission } from '../common/use-submission';
import { useEditorActions } from '../editor/editor-actions';
import { call, chooseFiles, dropFiles, onLabEvent } from '../lab/client';
import { useLaunchStore } from '../launch/launch-store';
import { useRunOperations } from '../runs/run-operations';

/** How the lab refuses files that do not make one import. */
const UNRELATED = /^Import .* on its own: /;

/** One import at a time. Its files stay, to be tried with other options or companions, and each try replaces the last. */
export const useImportStore = defineStore('import', () => {
  const router = useRouter();
  const { attempt, tell } = useNoticeStore();
  const editor = useEditorActions();
  const launch = useLaunchStore();
  const operations = useRunOperations();

  const files = shallowRef<FileRef[]>([]);
  const options = ref<Record<string, string | null>>({});
  const progress = shallowRef<ImportProgress>();
  const outcome = shallowRef<ImportOutcome>();
  /** An incident's replay, which runs while its story is read. */
  const replayId = ref<string>();
  /** While files are being chosen, or sent to the lab. */
  const isReceiving = ref(false);
  /** What the last try that succeeded made. A replay that the user has opened is theirs to keep. */
  let made: { experiment?: string; unseenReplay?: string } = {};
  onLabEvent('importProgress', (latest) => (progress.value = latest));
  router.afterEach(({ path }) => {
    if (made.unseenReplay && path.includes(made.unseenReplay)) made.unseenReplay = undefined;
  });

  /** With nothing to account for, the user goes straight to what they imported. */
  async function skipAccount(imported: ImportOutcome): Promise<void> {
    if (imported.account.length > 0 || router.currentRoute.value.path !== '/import') return;
    if (imported.kind === 'experiment') await editor.editDocument(imported.experiment);
    else if (imported.runs.length === 1 && imported.runs[0].outcome === 'added')
      await operations.show(imported.runs[0].run);
    else return;
    tell(`Imported ${files.value.map(({ name }) => name).join(', ')}`);
    reset();
  }

  const { busy, error, submit } = useSubmission(async () => {
    outcome.value = progress.value = replayId.value = undefined;
    const given = Object.entries(options.value).flatMap(([name, value]) =>
      value?.trim() ? [[name, value]] : [],
    );
    const imported = await call('importFiles', {
      files: files.value.map(({ id }) => id),
      options: Object.fromEntries(given),
      replaces: made.experiment,
    });
    const { unseenReplay } = made;
    // The user may have deleted it already.
    if (unseenReplay) await call('deleteRuns', { ids: [unseenReplay] }).catch(() => undefined);
    if (imported.kind === 'experiment' && imported.isReplay)
      replayId.value = (await launch.start(imported.experiment.id))?.id;
    made =
      imported.kind === 'experiment'
        ? { experiment: imported.experiment.id, unseenReplay: replayId.value }
        : {};
    outcome.value = imported;
    await skipAccount(imported);
  });

  function reset(): void {
    [files.value, options.value, outcome.value, error.value] = [[], {}, undefined, undefined];
    replayId.value = undefined;
    made = {};
  }

  async function remove(file: FileRef): Promise<void> {
    files.value = files.value.filter((each) => each !== file);
    if (files.value.length > 0) await submit();
    else reset();
  }

  async function fill(values: Fill['values']): Promise<void> {
    Object.assign(options.value, values);
    await submit();
  }

  /** A syscall script is run, and never imported. Whatever is wrong with another file is for its import to say. */
  async function runIfScript([file, ...others]: FileRef[]): Promise<boolean> {
    const isScript = others.length === 0 && (await call('isScript', { file: file.id }).catch(() => false));
    if (isScript) await router.push(`/scripts/${file.id}`);
    return isScript;
  }

  /** A new file takes the place of one of its name. Says whether the files belong together. */
  async function join(received: FileRef[]): Promise<boolean> {
    const wasRefused = error.value !== undefined;
    files.value = [
      ...files.value.filter(({ name }) => !received.some((file) => file.name === name)),
      ...received,
    ];
    await submit();
    return !error.value || !(wasRefused || UNRELATED.test(toErrorData(error.value).message));
  }

  /** Whether files that are dropped now may be meant for the import that is on the page. */
  const awaitsMore = (): boolean =>
    router.currentRoute.value.path === '/import' &&
    (error.value !== undefined ||
      (outcome.value?.kind === 'experiment' && outcome.value.isOfDevice === true));

  async function receive(
    obtain: () => Promise<FileRef[]>,
    kept: FileRef[] = [],
    mayJoin = false,
  ): Promise<void> {
    if (busy.value || isReceiving.value) return tell('Wait for the import that is under way');
    isReceiving.value = true;
    const received = await attempt('read the files', obtain);
    const isHandled = !received?.length || (await runIfScript([...kept, ...received]));
    isReceiving.value = false;
    if (isHandled) return;
    if (mayJoin && awaitsMore() && (await join(received))) return;
    // Options that were set for the last files would misread these.
    if (files.value.length > 0 && kept.length === 0) reset();
    files.value = [...kept, ...received];
    await router.push('/import');
    await submit();
  }

  /** A file that cannot be opened, as for its encoding, goes where options can be given. */
  async function editInPlace(chosen: FileRef[]): Promise<void> {
    if (await runIfScript(chosen)) return;
    try {
      await editor.editDocument(await call('openExperiment', { files: chosen.map(({ id }) => id) }));
    } catch (cause) {
      reset();
      [files.value, error.value] = [chosen, cause];
      await router.push('/import');
    }
  }

  async function openExperiment(): Promise<void> {
    const chosen = await attempt('read the files', () => chooseFiles('experiment'));
    if (chosen?.length) await editInPlace(chosen);
  }

  /** Like a drop, but a file may be opened again and again: an experiment is not copied, and a known run is shown. */
  async function open(opened: FileRef[]): Promise<void> {
    await until(() => busy.value || isReceiving.value).toBe(false);
    if (opened.length === 1 && /\.ya?ml$/i.test(opened[0].name)) return editInPlace(opened);
    await receive(async () => opened);
    const imported = outcome.value;
    if (router.currentRoute.value.path !== '/import' || imported?.kind !== 'runs') return;
    if (imported.runs.length !== 1 || imported.account.length > 0) return;
    await operations.show(imported.runs[0].run);
    reset();
  }

  const choose = (): Promise<void> => receive(() => chooseFiles('import'));
  const chooseCompanion = (): Promise<void> => receive(() => chooseFiles('import'), files.value);
  const drop = (dropped: File[]): Promise<void> => receive(() => dropFiles(dropped), [], true);

  return {
    files,
    options,
    progress,
    outcome,
    replayId,
    isReceiving,
    busy,
    error,
    submit,
    reset,
    remove,
    fill,
    openExperiment,
    open,
    choose,
    chooseCompanion,
    drop,
  };
});
