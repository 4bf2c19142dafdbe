<script setup lang="ts">
import { mdiExportVariant } from '@mdi/js';
import { computed } from 'vue';
import { useRouter } from 'vue-router';
import type { BaselineChoice } from '@main/lab/contract';
import { onCommand } from '../app/commands';
import ErrorState from '../common/ErrorState.vue';
import LoadingState from '../common/LoadingState.vue';
import PageLayout from '../common/PageLayout.vue';
import { useExportStore } from '../export/export-store';
import { call } from '../lab/client';
import { useQuery } from '../lab/use-query';
import { useQueueStore } from '../queue/queue-store';
import ResultDocument from '../results/ResultDocument.vue';
import PointPicker from '../results/PointPicker.vue';
import ResultToolbar from '../results/ResultToolbar.vue';
import { usePoint, useQueryText } from '../results/route-state';
import { useLiveRefresh } from '../common/use-live-refresh';
import BaselinePicker from './BaselinePicker.vue';
import ExplainedOom from './ExplainedOom.vue';

const { ids } = defineProps<{ ids: string[] }>();

const router = useRouter();
const [baselineRun, baselineVariant] = [useQueryText('baseline'), useQueryText('variant')];
const baseline = computed<BaselineChoice>({
  get: () => ({ runId: baselineRun.value, variant: baselineVariant.value }),
  // Another baseline may order the sweep differently, so the point is dropped.
  set: ({ runId, variant }) => void router.replace({ query: { runs: ids.join(), baseline: runId, variant } }),
});

const { data: comparison, ...comparing } = useQuery(
  () => ({ ids, baseline: baseline.value }),
  (request) => call('compareRuns', request),
);
const point = usePoint(
  () => comparison.value?.points.length ?? 0,
  () => comparison.value?.focus ?? 0,
);
const bands = useQuery(
  () => comparison.value && { ids, baseline: baseline.value, point: point.value },
  async (request) => request && call('getComparisonBands', request),
);
useLiveRefresh(
  () => ids,
  () => comparing.refresh().then(bands.refresh),
);

const queue = useQueueStore();
const exporter = useExportStore();
const openExport = (): void => exporter.open({ ids, baseline: baseline.value, point: point.value });
onCommand('export', openExport);
</script>

<template>
  <PageLayout
    :title="`Comparison of ${ids.length} runs`"
    :subtitle="[...new Set(comparison?.runs.map(({ name }) => name))].join(' · ')"
    :back="{ to: '/runs', label: 'Back to saved runs' }"
  >
    <template #actions>
      <BaselinePicker v-if="comparison" v-model="baseline" :comparison="comparison" :ids="ids" />
      <v-btn
        :prepend-icon="mdiExportVariant"
        color="primary"
        variant="flat"
        :disabled="!comparison"
        @click="openExport"
      >
        Export
      </v-btn>
    </template>
    <template #toolbar>
      <ResultToolbar><PointPicker v-if="comparison" v-model="point" :sweep="comparison" /></ResultToolbar>
    </template>
    <ErrorState
      v-if="comparing.error.value"
      title="These runs could not be compared"
      :error="comparing.error.value"
      :retry="comparing.refresh"
    >
      <template #actions><v-btn to="/runs" size="small">Choose other runs</v-btn></template>
    </ErrorState>
    <template v-else-if="comparison">
      <ResultDocument
        v-model:point="point"
        :analysis="comparison"
        :bands="bands"
        :provisional="ids.some((id) => queue.entryOf(id))"
      />
      <ExplainedOom :comparison="comparison" :point="point" />
    </template>
    <LoadingState v-else label="Comparing the runs" />
  </PageLayout>
</template>
