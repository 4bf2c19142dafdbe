import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import type { RunSummary } from '@main/lab/contract';

/** The run that each dialog is open for. */
export const useRunDialogStore = defineStore('run-dialogs', () => ({
  describing: shallowRef<RunSummary>(),
  extending: shallowRef<RunSummary>(),
}));
