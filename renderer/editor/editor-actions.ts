import { defineStore } from 'pinia';
import { useRouter } from 'vue-router';
import { formatPoint, LabError, type ExperimentDocument, type RunSummary } from '@main/lab/contract';
import { useNoticeStore } from '../common/notice-store';
import { useQuestionStore } from '../common/question-store';
import { call } from '../lab/client';
import { withPlainBreaks, type Draft } from './draft';
import { useDraftStore } from './draft-store';
import NEW_EXPERIMENT from './new-experiment.yaml?raw';

type Opened = Omit<Draft, 'savedText'>;

const draftOf = ({ id, ...rest }: ExperimentDocument): Opened => ({ ...rest, base: { experiment: id } });

const experimentId = (draft?: Draft): string | undefined =>
  draft?.base && 'experiment' in draft.base ? draft.base.experiment : undefined;

/** Every way into and out of the editor. None replaces unsaved edits without asking. */
export const useEditorActions = defineStore('editor-actions', () => {
  const router = useRouter();
  const store = useDraftStore();
  const { attempt, tell } = useNoticeStore();
  const { ask } = useQuestionStore();

  /** Another program may have changed the file since it was opened. */
  async function mayOverwrite(id: string, { origin, fileName, savedText }: Draft): Promise<boolean> {
    const current = await call('readExperiment', { id }).catch(() => undefined);
    if (origin === 'shipped' || !current || withPlainBreaks(current.text) === savedText) return true;
    const answer = await ask({
      title: `${fileName} has changed on disk`,
      text: 'Saving replaces those changes with your text. To keep both, cancel and choose Duplicate.',
      answers: ['Replace'],
    });
    return answer !== undefined;
  }

  async function write(copyText?: string): Promise<boolean> {
    const { draft } = store;
    if (!draft) return false;
    const before = draft.text;
    const text = copyText ?? before;
    const id = copyText === undefined ? experimentId(draft) : undefined;
    if (id && !(await mayOverwrite(id, draft))) return false;
    const saved = await attempt('save the experiment', () =>
      call('saveExperiment', { text, base: draft.base, id }),
    );
    if (!saved) return false;
    tell(saved.id === id ? `Saved ${saved.fileName}` : `Saved among your experiments as ${saved.fileName}`);
    // Saving may rewrite the paths of input files. What was typed meanwhile stays, as an unsaved edit.
    Object.assign(draft, draftOf(saved), {
      text: draft.text === before ? saved.text : draft.text,
      savedText: saved.text,
    });
    return true;
  }

  let saving: { text?: string; done: Promise<boolean> } | undefined;

  /**
   * With `copyText`, saves that as another of the user's experiments and goes on editing the copy.
   * Saves take turns: until the first has made a file, a second would make another.
   */
  function save(copyText?: string): Promise<boolean> {
    const text = copyText ?? store.draft?.text;
    if (saving && saving.text === text) return saving.done;
    const done = (saving?.done ?? Promise.resolve(false))
      .then(() => write(copyText))
      .finally(() => {
        if (saving?.done === done) saving = undefined;
      });
    saving = { text, done };
    return done;
  }

  async function mayReplace(): Promise<boolean> {
    if (!store.isUnsaved) return true;
    const answer = await ask({
      title: `Save your edits to ${store.draft!.fileName}?`,
      text: 'The editor holds one experiment at a time. Edits that you discard cannot be brought back.',
      answers: ['Discard', 'Save'],
    });
    return answer === 'Save' ? save() : answer === 'Discard';
  }

  async function open(load: () => Promise<Opened | undefined>): Promise<void> {
    const opened = await attempt('open the experiment', load);
    if (!opened) return;
    await store.restoring;
    // One run is the base of several texts: its own, and each of its remedies.
    const isOpenAlready =
      opened.base &&
      JSON.stringify(opened.base) === JSON.stringify(store.draft?.base) &&
      ('experiment' in opened.base || withPlainBreaks(opened.text) === store.draft?.savedText);
    if (!isOpenAlready || !store.isUnsaved) {
      if (!(await mayReplace())) return;
      store.replace(opened);
    }
    await router.push('/editor');
  }

  const create = (): Promise<void> => open(async () => ({ text: NEW_EXPERIMENT, fileName: 'untitled.yaml' }));

  const edit = (id: string): Promise<void> => open(async () => draftOf(await call('readExperiment', { id })));

  const editRun = (id: string): Promise<void> =>
    open(async () => {
      const run = await call('getRun', { id });
      const { experimentText: text, overrides } = run;
      const asWritten = { text, fileName: run.experimentFile, base: { run: run.id } };
      const { seeds, set = {} } = overrides;
      const changes = [formatPoint(set), seeds !== undefined && 'its seeds'].filter(Boolean).join(', and ');
      if (!changes) return asWritten;
      const { inForce } = await call('checkExperiment', { text, base: asWritten.base, overrides });
      if (!inForce) {
        tell(`This is the text as it was written. The run also set ${changes}`);
        return asWritten;
      }
      // It brings a YAML reader, for which the window's start should not wait.
      const { writeOverrides } = await import('./yaml/write-overrides');
      tell(`The text now includes what was set for the run: ${changes}`);
      return { ...asWritten, text: writeOverrides(withPlainBreaks(text), overrides, inForce) };
    });

  /** For a text that was made from the run's, and reads its input files. */
  const editDerived = ({ id, experimentFile }: RunSummary, text: string): Promise<void> =>
    open(async () => ({ text, fileName: experimentFile, base: { run: id } }));

  const editDocument = (document: ExperimentDocument): Promise<void> => open(async () => draftOf(document));

  async function close(): Promise<void> {
    if (!(await mayReplace())) return;
    await router.push('/experiments');
    store.replace(undefined);
  }

  /** Brings the draft in line with its experiment, which may have changed or gone. Unsaved edits stay. */
  async function reconcile(): Promise<void> {
    const { draft } = store;
    const id = experimentId(draft);
    if (!draft || !id) return;
    const { savedText } = draft;
    const isUntouched = (): boolean => store.draft === draft && draft.text === savedText && !store.isUnsaved;
    try {
      const current = await call('readExperiment', { id });
      if (isUntouched() && withPlainBreaks(current.text) !== savedText) store.replace(draftOf(current));
    } catch (error) {
      if (store.draft !== draft || !(error instanceof LabError) || error.kind !== 'not-found') return;
      if (store.isUnsaved) Object.assign(draft, { base: undefined, origin: undefined });
      else store.replace(undefined);
    }
  }

  return { create, edit, editRun, editDerived, editDocument, save, close, reconcile };
});
