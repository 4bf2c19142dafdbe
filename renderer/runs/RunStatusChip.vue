<script setup lang="ts">
import { computed } from 'vue';
import type { RunSummary } from '@main/lab/contract';
import { useQueueStore } from '../queue/queue-store';
import { STATUS_LOOKS } from './run-status';

const { run } = defineProps<{ run: Pick<RunSummary, 'id' | 'status'> }>();
const queue = useQueueStore();
const look = computed(
  () => STATUS_LOOKS[queue.entryOf(run.id)?.state === 'waiting' ? 'waiting' : run.status],
);
</script>

<template>
  <v-chip :color="look.color" :prepend-icon="look.icon" :text="look.label" />
</template>
