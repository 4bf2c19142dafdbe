import { unwrapReply } from '@main/lab/contract';
import { onScopeDispose } from 'vue';
import { useNoticeStore } from '../common/notice-store';
import { desktop } from '../lab/client';
import { useImportStore } from './import-store';

/** Opens the files that the desktop app was given by a command line or "Open with", one group after another. */
export function useOpenedFiles(): void {
  if (!desktop) return;
  const { takeOpenedFiles, onFilesOpened } = desktop;
  const importer = useImportStore();
  const { fail } = useNoticeStore();

  async function openWaiting(): Promise<void> {
    for (;;) {
      const reply = await takeOpenedFiles();
      if (reply.ok && reply.value.length === 0) return;
      try {
        await importer.open(unwrapReply(reply));
      } catch (error) {
        fail('Could not open the files', error);
      }
    }
  }

  let opening = openWaiting();
  onScopeDispose(onFilesOpened(() => (opening = opening.then(openWaiting))));
}
