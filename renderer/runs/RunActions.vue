<script setup lang="ts">
import { mdiExportVariant, mdiPlay, mdiPlus, mdiStop } from '@mdi/js';
import type { RunSummary } from '@main/lab/contract';
import { onCommand } from '../app/commands';
import { useExportStore, type ExportSubject } from '../export/export-store';
import { useRunDialogStore } from './run-dialog-store';
import { isExtensible, isResumable, useRunOperations } from './run-operations';
import RunMenu from './RunMenu.vue';

/** `shown` is the sweep point and baseline on screen, which a report then shares. */
const { run, shown = {} } = defineProps<{ run: RunSummary; shown?: Omit<ExportSubject, 'ids'> }>();

const operations = useRunOperations();
const dialogs = useRunDialogStore();
const exporter = useExportStore();

const openExport = (): void => exporter.open({ ...shown, ids: [run.id] });
onCommand('export', openExport);
</script>

<template>
  <v-btn
    v-if="run.status === 'running'"
    :prepend-icon="mdiStop"
    variant="outlined"
    @click="operations.cancel(run.id)"
  >
    Cancel
  </v-btn>
  <v-btn
    v-else-if="isResumable(run)"
    :prepend-icon="mdiPlay"
    variant="outlined"
    @click="operations.resume(run.id)"
  >
    Resume
  </v-btn>
  <v-btn v-if="isExtensible(run)" :prepend-icon="mdiPlus" variant="outlined" @click="dialogs.extending = run">
    Add seeds
  </v-btn>
  <v-btn
    :prepend-icon="mdiExportVariant"
    color="primary"
    variant="flat"
    :disabled="run.trialsDone === 0"
    @click="openExport"
  >
    Export
  </v-btn>
  <RunMenu :run="run" />
</template>
