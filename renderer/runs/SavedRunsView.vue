<script setup lang="ts">
import { mdiCompareHorizontal, mdiDeleteOutline, mdiExportVariant, mdiHistory, mdiMagnify } from '@mdi/js';
import { useMediaQuery } from '@vueuse/core';
import { computed, watch } from 'vue';
import { useRouter } from 'vue-router';
import { formatCount, formatNumber, traitsOf } from '@main/lab/contract';
import { onCommand } from '../app/commands';
import EmptyState from '../common/EmptyState.vue';
import ErrorState from '../common/ErrorState.vue';
import LoadingState from '../common/LoadingState.vue';
import { useNoticeStore } from '../common/notice-store';
import PageLayout from '../common/PageLayout.vue';
import { useQuestionStore } from '../common/question-store';
import { useExportStore } from '../export/export-store';
import { call, onLabEvent } from '../lab/client';
import { useQuery } from '../lab/use-query';
import DeletedRuns from './DeletedRuns.vue';
import { RUNS_PER_PAGE, useRunListStore } from './run-list-store';
import { useRunOperations } from './run-operations';
import RunFilters from './RunFilters.vue';
import RunTable from './RunTable.vue';

const router = useRouter();
const list = useRunListStore();
const operations = useRunOperations();
const exporter = useExportStore();
const notices = useNoticeStore();
const { ask } = useQuestionStore();

const { data, error, refresh, amend } = useQuery(
  () => list.request,
  // The answer says what it was to, because it stays on screen while the filter changes.
  async (request) => ({ isFiltered: list.isFiltered, ...(await call('listRuns', request)) }),
);
onLabEvent('runs', refresh);
onLabEvent('run', (run) => {
  // Progress changes one row. Anything else may change which runs match, or their order.
  if (run.status !== 'running' || !data.value) return refresh();
  amend((page) => ({ ...page, runs: page.runs.map((shown) => (shown.id === run.id ? run : shown)) }));
});
watch(data, (page) => {
  page?.runs.filter((run) => !traitsOf(run).isComparable).forEach(({ id }) => list.inquiryIds.add(id));
  if (page) list.page = Math.min(list.page, Math.max(1, Math.ceil(page.total / RUNS_PER_PAGE)));
});

// Asked for apart from the list, which need not wait for the runs' settings to be read.
const { data: settings } = useQuery(
  () => data.value?.runs.filter((run) => traitsOf(run).isComparable).map(({ id }) => id) ?? [],
  async (ids) => (ids.length > 1 ? call('getSettingColumns', { ids }) : undefined),
);

const hasInquiry = computed(() => list.selected.some((id) => list.inquiryIds.has(id)));
const canCompare = computed(() => list.selected.length > 1 && !hasInquiry.value);

// In a narrow window, more columns would squeeze the names and push each row's menu out of sight.
const isNarrow = useMediaQuery('(width < 1280px)');
const columns = computed(() => settings.value?.columns.slice(0, isNarrow.value ? 1 : undefined) ?? []);

const isLibraryEmpty = computed(() => data.value?.total === 0 && !data.value.isFiltered);
const subtitle = computed(() => {
  if (!data.value?.total) return undefined;
  const count = formatCount(data.value.total, data.value.isFiltered ? 'matching run' : 'run');
  if (hasInquiry.value && list.selected.length > 1)
    return `${count}. Robustness checks and advice cannot be compared with other runs.`;
  const more =
    settings.value && settings.value.more.length + settings.value.columns.length - columns.value.length;
  const unshown = more ? ` Those listed differ in ${formatCount(more, 'more setting')}.` : '';
  return `${count}.${unshown} Select two or more to compare them; the first that you select is the baseline.`;
});

/** A selection outlasts a search, a filter and a page, so it may hold runs that are out of sight. */
async function deleteSelected(): Promise<void> {
  const selected = [...list.selected];
  const shown = selected.filter((id) => data.value?.runs.some((run) => run.id === id));
  const hidden = selected.length - shown.length;
  if (hidden === 0) return operations.remove(selected);
  const isOne = selected.length === 1;
  const all = isOne ? 'Delete it' : `Delete all ${formatNumber(selected.length)}`;
  const which = isOne
    ? 'The selected run is'
    : `${formatNumber(hidden)} of the ${formatNumber(selected.length)} selected runs ${hidden === 1 ? 'is' : 'are'}`;
  const answer = await ask({
    title: hidden === 1 ? 'Delete a run that is not shown?' : 'Delete runs that are not shown?',
    text: `${which} hidden by the search or a filter, or on another page. A deleted run can be restored for a day.`,
    answers: shown.length > 0 ? [all, `Delete the ${formatNumber(shown.length)} shown`] : [all],
  });
  if (answer) await operations.remove(answer === all ? selected : shown);
}

function exportSelected(): void {
  if (list.selected.length > 0)
    exporter.open({ ids: [...list.selected] }, list.selected.length === 1 || canCompare.value);
  else notices.tell('Select the runs to export first');
}
onCommand('export', exportSelected);
</script>

<template>
  <PageLayout title="Saved runs" :subtitle="subtitle" fill>
    <template #actions>
      <template v-if="list.selected.length > 0">
        <span class="text-medium-emphasis text-no-wrap" role="status"
          >{{ formatNumber(list.selected.length) }} selected</span
        >
        <v-btn @click="list.selected = []">Clear</v-btn>
        <v-btn :prepend-icon="mdiDeleteOutline" variant="outlined" @click="deleteSelected">Delete</v-btn>
        <v-btn :prepend-icon="mdiExportVariant" variant="outlined" @click="exportSelected">Export</v-btn>
      </template>
      <DeletedRuns v-else />
      <v-btn
        v-if="!isLibraryEmpty"
        :prepend-icon="mdiCompareHorizontal"
        :color="canCompare ? 'primary' : undefined"
        variant="flat"
        :disabled="!canCompare"
        @click="router.push({ path: '/compare', query: { runs: list.selected.join() } })"
      >
        Compare
      </v-btn>
    </template>
    <template v-if="!isLibraryEmpty" #toolbar><RunFilters /></template>

    <ErrorState
      v-if="error"
      title="Could not list the saved runs"
      :error="error"
      :retry="refresh"
      class="ma-6"
    />
    <LoadingState v-else-if="!data" label="Loading the saved runs" />
    <EmptyState v-else-if="isLibraryEmpty" :icon="mdiHistory" title="No saved runs yet">
      Every run is saved here as its trials finish. Run an experiment, or import a run that a colleague
      exported.
      <template #actions>
        <v-btn to="/experiments" color="primary" variant="flat">Choose an experiment</v-btn>
        <v-btn to="/import" variant="outlined">Import a run</v-btn>
      </template>
    </EmptyState>
    <EmptyState v-else-if="data.total === 0" :icon="mdiMagnify" title="No run matches">
      A run must have every word that you search for, and every tag that you choose.
      <template #actions>
        <v-btn variant="outlined" @click="list.clearFilter">Show all runs</v-btn>
      </template>
    </EmptyState>
    <RunTable v-else :page="data" :columns="columns" />
  </PageLayout>
</template>
