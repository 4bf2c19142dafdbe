<script setup lang="ts">
import { mdiHistory } from '@mdi/js';
import { watch } from 'vue';
import { toErrorData, type RunDetail, traitsOf } from '@main/lab/contract';
import EmptyState from '../common/EmptyState.vue';
import ErrorState from '../common/ErrorState.vue';
import LoadingState from '../common/LoadingState.vue';
import PageLayout from '../common/PageLayout.vue';
import { call, onLabEvent } from '../lab/client';
import { useQuery } from '../lab/use-query';
import { useRoutePart } from './route-state';
import { withReadableValues } from './search/search-points';
import { useLiveRefresh } from '../common/use-live-refresh';

/** Gives its slot the run that the address names, and keeps that up to date. */
defineSlots<{ default(props: { run: RunDetail }): unknown }>();

const id = useRoutePart(({ params }) => params.id);
const {
  data: run,
  error,
  refresh,
  amend,
} = useQuery(
  () => ({ id: id.value ?? '' }),
  async (request) => {
    const detail = await call('getRun', request);
    return traitsOf(detail).triesQuantities ? withReadableValues(detail) : detail;
  },
);

// An event carries the summary, which is all that changes, except that a study gains points or seeds.
onLabEvent('run', (summary) =>
  amend((shown) => (shown.id === summary.id ? { ...shown, ...summary } : shown)),
);
useLiveRefresh(() => (run.value?.kind === 'experiment' ? [] : [run.value?.id ?? id.value ?? '']), refresh);
watch(
  () => [run.value?.id, run.value?.trialsPlanned],
  ([runId, planned], [earlierId, earlierPlanned]) => {
    if (run.value?.kind === 'experiment' && runId === earlierId && planned !== earlierPlanned) void refresh();
  },
);
</script>

<template>
  <slot v-if="run && !error" :run="run" />
  <PageLayout v-else title="Run" :back="{ to: '/runs', label: 'Back to saved runs' }">
    <LoadingState v-if="!error" label="Opening the run" />
    <EmptyState
      v-else-if="toErrorData(error).kind === 'not-found'"
      :icon="mdiHistory"
      title="There is no such run"
    >
      It may have been deleted, or saved in another database.
      <template #actions><v-btn to="/runs" color="primary" variant="flat">See saved runs</v-btn></template>
    </EmptyState>
    <ErrorState v-else title="This run could not be opened" :error="error" :retry="refresh" />
  </PageLayout>
</template>
