import { defineStore } from 'pinia';
import { computed, ref, watch } from 'vue';
import type { ExperimentOrigin, ExperimentSource } from '@main/lab/contract';

/** The experiment in the editor. */
export interface Draft extends ExperimentSource {
  fileName: string;
  /** Absent until it is first saved. */
  origin?: ExperimentOrigin;
  /** The text as it was opened or last saved. */
  savedText: string;
}

const STORAGE_KEY = 'vmolab.draft';

function storedDraft(): Draft | undefined {
  try {
    const draft = JSON.parse(localStorage.getItem(STORAGE_KEY) ?? '') as Draft;
    return [draft.text, draft.savedText, draft.fileName].every((part) => typeof part === 'string')
      ? draft
      : undefined;
  } catch {
    return undefined;
  }
}

function store(draft: Draft | undefined): void {
  // First, so that a draft too large to keep cannot leave an older one to be restored in its place.
  localStorage.removeItem(STORAGE_KEY);
  try {
    if (draft) localStorage.setItem(STORAGE_KEY, JSON.stringify(draft));
  } catch {
    // The question before closing still guards the edits.
  }
}

/** The draft outlives the editor's view, and through local storage a reload or a crash. */
export const useDraftStore = defineStore('draft', () => {
  const draft = ref(storedDraft());
  /** Counts the drafts that were opened, so that each gets an undo history of its own. */
  const generation = ref(0);
  const isUnsaved = computed(() => draft.value !== undefined && draft.value.text !== draft.value.savedText);
  watch(draft, store, { deep: true });

  function replace(next: Omit<Draft, 'savedText'> | undefined): void {
    // The code editor has one kind of line break, and another would count as an edit.
    const text = next?.text.replace(/\r\n?/g, '\n') ?? '';
    draft.value = next && { ...next, text, savedText: text };
    generation.value++;
  }

  return { draft, generation, isUnsaved, replace };
});
