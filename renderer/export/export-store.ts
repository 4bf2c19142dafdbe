import { defineStore } from 'pinia';
import { ref, shallowRef } from 'vue';
import type { Request } from '@main/lab/contract';

/** What to export: the runs, and whatever else of the request the opening view has already settled. */
export type ExportSubject = Omit<Request<'exportRuns'>, 'format' | 'title' | 'notes'>;

export const useExportStore = defineStore('export', () => {
  const isOpen = ref(false);
  const subject = shallowRef<ExportSubject>({ ids: [] });

  /** False for runs that cannot be compared, and so have no report in common. */
  const hasReport = ref(true);

  function open(next: ExportSubject, withReport = true): void {
    hasReport.value = withReport;
    subject.value = next;
    isOpen.value = true;
  }

  return { isOpen, subject, hasReport, open };
});
