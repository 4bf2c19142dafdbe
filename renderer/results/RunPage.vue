<script setup lang="ts">
import type { RunDetail } from '@main/lab/contract';
import PageLayout from '../common/PageLayout.vue';
import type { ExportSubject } from '../export/export-store';
import TryWithButton from '../launch/TryWithButton.vue';
import RunProgress from '../queue/RunProgress.vue';
import RunActions from '../runs/RunActions.vue';
import RunStatusChip from '../runs/RunStatusChip.vue';
import ResultToolbar from './ResultToolbar.vue';
import RunNotices from './RunNotices.vue';

/** The frame around the results of any kind of run. */
defineProps<{ run: RunDetail; shown?: Omit<ExportSubject, 'ids'> }>();
</script>

<template>
  <PageLayout :title="run.name" :subtitle="run.question" :back="{ to: '/runs', label: 'Back to saved runs' }">
    <template #status><RunStatusChip :run="run" /></template>
    <template #actions>
      <RunProgress :run-id="run.id" class="progress mx-3" />
      <TryWithButton :run="run" :point="shown?.point" />
      <RunActions :run="run" :shown="shown" />
    </template>
    <template #toolbar>
      <ResultToolbar><slot name="controls" /></ResultToolbar>
    </template>
    <RunNotices :run="run" />
    <slot />
  </PageLayout>
</template>

<style scoped>
.progress {
  flex: 0 0 200px;
}
</style>
