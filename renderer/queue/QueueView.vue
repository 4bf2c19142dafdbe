<script setup lang="ts">
import { mdiStop, mdiTrayFull } from '@mdi/js';
import { computed } from 'vue';
import EmptyState from '../common/EmptyState.vue';
import ErrorState from '../common/ErrorState.vue';
import PageLayout from '../common/PageLayout.vue';
import { runRoute, useRunOperations } from '../runs/run-operations';
import { useQueueStore } from './queue-store';
import RunProgress from './RunProgress.vue';

const queue = useQueueStore();
const operations = useRunOperations();

// Last first, or each cancellation would start the next run.
const cancellable = computed(() => queue.entries.map(({ runId }) => runId).reverse());
async function cancelAll(): Promise<void> {
  for (const id of cancellable.value) await operations.cancel(id);
}
</script>

<template>
  <PageLayout
    title="Queue"
    subtitle="Runs take their turn in order. A cancelled run keeps its finished trials."
  >
    <template #actions>
      <v-btn v-if="queue.entries.length > 1" variant="outlined" @click="cancelAll">Cancel all</v-btn>
    </template>
    <ErrorState
      v-if="queue.error"
      title="Could not read the queue"
      :error="queue.error"
      :retry="queue.refresh"
    />
    <EmptyState v-else-if="queue.entries.length === 0" :icon="mdiTrayFull" title="Nothing is running">
      Start an experiment and it appears here. Runs that have finished, or were cancelled, are among the saved
      runs.
      <template #actions>
        <v-btn to="/experiments" color="primary" variant="flat">Choose an experiment</v-btn>
        <v-btn to="/runs" variant="outlined">See saved runs</v-btn>
      </template>
    </EmptyState>
    <ol v-else class="d-flex flex-column ga-3 pa-0" aria-label="Queued runs">
      <v-card
        v-for="entry in queue.entries"
        :key="entry.runId"
        tag="li"
        class="d-flex align-center ga-6 pa-4"
      >
        <div class="flex-1-1-0 overflow-hidden">
          <router-link :to="runRoute(entry.runId)" class="plain-link d-block text-truncate mb-2">
            {{ entry.name }}
          </router-link>
          <RunProgress :run-id="entry.runId" />
        </div>
        <v-btn
          :prepend-icon="mdiStop"
          variant="outlined"
          :aria-label="`Cancel ${entry.name}`"
          @click="operations.cancel(entry.runId)"
        >
          Cancel
        </v-btn>
      </v-card>
    </ol>
  </PageLayout>
</template>
