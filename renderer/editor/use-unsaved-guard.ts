import { useEventListener } from '@vueuse/core';
import { watchEffect } from 'vue';
import { useRouter } from 'vue-router';
import { useNoticeStore } from '../common/notice-store';
import { desktop } from '../lab/client';
import { useDraftStore } from './draft-store';
import { useEditorActions } from './editor-actions';

/** Makes the host ask before it closes on unsaved edits, and points to edits that an earlier window left. */
export function useUnsavedGuard(): void {
  const router = useRouter();
  const store = useDraftStore();
  const { tell } = useNoticeStore();

  if (desktop) watchEffect(() => desktop?.setUnsavedEdits(store.isUnsaved));
  else useEventListener('beforeunload', (event) => store.isUnsaved && event.preventDefault());

  const { reconcile } = useEditorActions();
  useEventListener('focus', reconcile);

  void store.restoring.then(() => {
    if (store.isUnsaved) {
      const action = { label: 'Show', run: () => router.push('/editor') };
      tell(`Your unsaved edits to ${store.draft!.fileName} were kept`, action);
    }
    return reconcile();
  });
}
