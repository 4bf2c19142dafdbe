import { defineStore } from 'pinia';
import { computed, ref, watch } from 'vue';
import { withPlainBreaks, type Draft } from './draft';
import { claimDraftKey, readDraft, writeDraft } from './draft-storage';

/** The draft outlives the editor's view, and through local storage a reload or a crash. */
export const useDraftStore = defineStore('draft', () => {
  const draft = ref<Draft>();
  /** Counts the drafts that were opened, so that each gets an undo history of its own. */
  const generation = ref(0);
  const isUnsaved = computed(() => draft.value !== undefined && draft.value.text !== draft.value.savedText);
  const isRestored = ref(false);
  const restoring = claimDraftKey().then((key) => {
    draft.value = readDraft(key);
    isRestored.value = true;
    watch(draft, (next) => writeDraft(key, next), { deep: true });
  });

  function replace(next: Omit<Draft, 'savedText'> | undefined): void {
    const text = withPlainBreaks(next?.text ?? '');
    draft.value = next && { ...next, text, savedText: text };
    generation.value++;
  }

  return { draft, generation, isUnsaved, isRestored, restoring, replace };
});
