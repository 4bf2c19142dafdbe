<script setup lang="ts">
import { call } from '../lab/client';
import { useQuery } from '../lab/use-query';
import RunProgress from '../queue/RunProgress.vue';
import { useQueueStore } from '../queue/queue-store';

/** A replay's progress, and then its finding. */
const { runId } = defineProps<{ runId: string }>();

const queue = useQueueStore();
const { data: finding } = useQuery(
  () => ({ id: runId, isQueued: queue.entryOf(runId) !== undefined }),
  async ({ id }) => {
    const { status } = await call('getRun', { id });
    if (status === 'running') return undefined;
    if (status !== 'completed') return 'The replay did not finish.';
    return (await call('analyseRun', { id })).verdicts[0]?.text;
  },
);
</script>

<template>
  <div role="status" class="status">
    <RunProgress :run-id="runId" />
    <p v-if="finding" class="font-weight-semibold">{{ finding }}</p>
  </div>
</template>

<style scoped>
/* The story below is being read, and should hold still when the finding arrives. */
.status {
  min-height: 2lh;
}
</style>
