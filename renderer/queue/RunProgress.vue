<script setup lang="ts">
import { computed } from 'vue';
import { formatCount, formatNumber, traitsOf } from '@main/lab/contract';
import { formatRemaining } from '../common/format';
import { useQueueStore } from './queue-store';

/** Shows nothing for a run that is not in the queue. */
const { runId, brief } = defineProps<{ runId: string; brief?: boolean }>();
const queue = useQueueStore();
const entry = computed(() => queue.entryOf(runId));
const plannedTrials = computed(() => entry.value && traitsOf(entry.value).plannedTrials);

const words = computed(() => {
  if (!entry.value) return undefined;
  const { state, trialsDone, trialsPlanned, remainingMs } = entry.value;
  const planned = `${plannedTrials.value === 'estimate' ? 'about ' : ''}${brief ? formatNumber(trialsPlanned) : formatCount(trialsPlanned, 'trial')}`;
  const done =
    plannedTrials.value === 'so-far'
      ? `${formatCount(trialsDone, 'trial')} so far`
      : `${formatNumber(trialsDone)} of ${planned}`;
  if (state === 'waiting') return { done, rest: 'Waiting its turn' };
  return { done, rest: remainingMs === null ? '' : formatRemaining(remainingMs) };
});
</script>

<template>
  <div v-if="entry && words">
    <!-- A bar that glides would have the window paint every frame of a run, on the cores that simulate it. -->
    <v-progress-linear
      :transition="false"
      :model-value="(100 * entry.trialsDone) / Math.max(1, entry.trialsPlanned)"
      :indeterminate="plannedTrials === 'so-far' && entry.state === 'running'"
      :aria-label="`Progress of ${entry.name}`"
      color="primary"
      height="5"
      rounded
    />
    <div
      class="d-flex justify-space-between text-no-wrap gc-2 mt-1 text-body-small text-medium-emphasis numeric"
    >
      <span class="text-truncate">{{ words.done }}</span>
      <span>{{ words.rest }}</span>
    </div>
  </div>
</template>
