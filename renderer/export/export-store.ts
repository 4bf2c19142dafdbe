import { defineStore } from 'pinia';
import { ref, shallowRef } from 'vue';
import type { Request } from '@main/lab/contract';

/** What to export: the runs, and whatever else of the request the opening view has already settled. */
export type ExportSubject = Omit<Request<'exportRuns'>, 'format' | 'title' | 'notes'>;

export const useExportStore = defineStore('export', () => {
  const isOpen = ref(false);
  const subject = shallowRef<ExportSubject>({ ids: [] });

  function open(next: ExportSubject): void {
    subject.value = next;
    isOpen.value = true;
  }

  return { isOpen, subject, open };
});
