<script setup lang="ts">
import {
  mdiCheckDecagramOutline,
  mdiDeleteOutline,
  mdiExportVariant,
  mdiFileEditOutline,
  mdiPlay,
  mdiPlus,
  mdiReplay,
  mdiStop,
  mdiTagOutline,
} from '@mdi/js';
import { computed } from 'vue';
import type { RunSummary } from '@main/lab/contract';
import ActionMenu, { type MenuAction } from '../common/ActionMenu.vue';
import { useEditorActions } from '../editor/editor-actions';
import { useExportStore } from '../export/export-store';
import { useRunDialogStore } from './run-dialog-store';
import { isExtensible, isResumable, useRunOperations } from './run-operations';

const { run } = defineProps<{ run: RunSummary }>();

const operations = useRunOperations();
const dialogs = useRunDialogStore();
const editor = useEditorActions();
const exporter = useExportStore();

const actions = computed<MenuAction[]>(() => {
  const { id, status, trialsDone } = run;
  return [
    { label: 'Cancel', icon: mdiStop, run: () => operations.cancel(id), hidden: status !== 'running' },
    { label: 'Resume', icon: mdiPlay, run: () => operations.resume(id), hidden: !isResumable(run) },
    { label: 'Rename, tag or annotate…', icon: mdiTagOutline, run: () => (dialogs.describing = run) },
    { label: 'Add seeds…', icon: mdiPlus, run: () => (dialogs.extending = run), hidden: !isExtensible(run) },
    { label: 'Run again', icon: mdiReplay, run: () => operations.runAgain(id) },
    { label: 'Edit its experiment', icon: mdiFileEditOutline, run: () => editor.editRun(id) },
    {
      label: 'Export…',
      icon: mdiExportVariant,
      run: () => exporter.open({ ids: [id] }),
      hidden: trialsDone === 0,
    },
    {
      label: 'Verify',
      icon: mdiCheckDecagramOutline,
      run: () => operations.verify(run),
      hidden: status === 'running' || trialsDone === 0,
    },
    { label: 'Delete', icon: mdiDeleteOutline, run: () => operations.remove([id], `“${run.name}”`) },
  ];
});
</script>

<template>
  <ActionMenu :label="`Actions for ${run.name}`" :actions="actions" />
</template>
