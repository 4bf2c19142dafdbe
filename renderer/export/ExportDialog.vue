<script setup lang="ts">
import { useLocalStorage } from '@vueuse/core';
import { computed, ref, watch } from 'vue';
import type { ExportFormat } from '@main/lab/contract';
import AppDialog from '../common/AppDialog.vue';
import ErrorState from '../common/ErrorState.vue';
import { useNoticeStore } from '../common/notice-store';
import { useSubmission } from '../common/use-submission';
import { call, desktop, saveFile } from '../lab/client';
import { useExportStore } from './export-store';

interface FormatInfo {
  format: ExportFormat;
  label: string;
  use: string;
  isReport?: boolean;
  disabled?: boolean;
}

const FORMATS: FormatInfo[] = [
  {
    format: 'html',
    label: 'HTML report',
    use: 'One file that opens anywhere and prints well',
    isReport: true,
  },
  {
    format: 'pdf',
    label: 'PDF report',
    use: desktop ? 'The same report, in pages' : 'Needs the desktop app: print the HTML report instead',
    isReport: true,
    disabled: !desktop,
  },
  { format: 'md', label: 'Markdown report', use: 'With its charts, ready for an RFC', isReport: true },
  { format: 'csv', label: 'CSV of trials', use: 'Every metric of every trial, with units' },
  { format: 'series-csv', label: 'CSV of time series', use: 'Every sample of every trial' },
  { format: 'json', label: 'JSON', use: 'Results, inputs, checks and advice, for a colleague to import' },
];

const store = useExportStore();
const notices = useNoticeStore();
const format = useLocalStorage<ExportFormat>('vmolab.export-format', 'html');
const title = ref('');
const notes = ref('');
const full = ref(false);

const runCount = computed(() => store.subject.ids.length);
const isReport = computed(() => FORMATS.some((info) => info.format === format.value && info.isReport));

watch(
  () => store.subject.ids.join(),
  () => (title.value = notes.value = ''),
);

watch(
  () => store.isOpen && !store.hasReport && isReport.value,
  (isImpossible) => isImpossible && (format.value = 'json'),
  { immediate: true },
);

const { busy, error, submit } = useSubmission(async () => {
  const words = isReport.value && {
    title: title.value.trim() || undefined,
    notes: notes.value.trim() || undefined,
    full: full.value,
  };
  const file = await call('exportRuns', { ...store.subject, format: format.value, ...words });
  const name = await saveFile(file);
  if (name === null) return;
  store.isOpen = false;
  notices.tell([`Exported ${name}`, ...(file.notes ?? [])].join('\n'));
});
watch([() => store.isOpen, format], () => (error.value = undefined));
</script>

<template>
  <AppDialog
    v-if="store.isOpen"
    :title="runCount > 1 ? `Export ${runCount} runs` : 'Export this run'"
    :width="600"
    :persistent="busy"
    @close="store.isOpen = false"
    @submit="submit"
  >
    <v-radio-group v-model="format" aria-label="Format">
      <v-radio
        v-for="info in FORMATS"
        :key="info.format"
        :value="info.format"
        :disabled="info.disabled || (info.isReport && !store.hasReport)"
      >
        <template #label>
          <span class="format-name font-weight-medium ml-2">{{ info.label }}</span>
          <span class="text-medium-emphasis">{{ info.use }}</span>
        </template>
      </v-radio>
    </v-radio-group>
    <p v-if="!store.hasReport" class="text-medium-emphasis">
      For a report of robustness checks or advice, export that run alone, or the run that it is about.
    </p>
    <v-text-field
      v-model="title"
      label="Title"
      :placeholder="runCount > 1 ? 'Names the compared runs by default' : 'The name of the run by default'"
      persistent-placeholder
      maxlength="500"
      :disabled="!isReport"
    />
    <v-textarea
      v-model="notes"
      label="Notes"
      placeholder="What your readers should know"
      persistent-placeholder
      rows="3"
      maxlength="100000"
      :disabled="!isReport"
    />
    <v-switch
      v-model="full"
      label="Include every table, chart and setting"
      color="primary"
      density="compact"
      hide-details
      :disabled="!isReport"
    />
    <ErrorState v-if="error" title="Nothing was exported" :error="error" />
    <template #actions>
      <v-btn :disabled="busy" @click="store.isOpen = false">Cancel</v-btn>
      <v-btn type="submit" color="primary" variant="flat" :loading="busy">Export</v-btn>
    </template>
  </AppDialog>
</template>

<style scoped>
.format-name {
  flex: none;
  width: 150px;
}
</style>
