<script setup lang="ts">
import type { ExperimentCard } from '@main/lab/contract';
import { formatDateTime } from '../common/format';
import { onLabEvent } from '../lab/client';
import { useQuery } from '../lab/use-query';
import HypotheticalMark from '../common/HypotheticalMark.vue';
import { runRoute } from '../runs/run-operations';
import { lastResultOf } from './last-result';

const { card } = defineProps<{ card: ExperimentCard }>();

// If this fails, the card goes without: Saved runs says what is wrong.
const { data, error, refresh } = useQuery(() => card.id, lastResultOf);
onLabEvent('runs', refresh);
onLabEvent('experiments', refresh);
onLabEvent('run', ({ id, experimentFile, status }) => {
  const isMoreOfTheSame =
    status === 'running' && data.value?.run.id === id && data.value.run.status === status;
  if (experimentFile === card.fileName && !isMoreOfTheSame) void refresh();
});
</script>

<template>
  <p v-if="data && !error" class="last-result text-body-small pl-3">
    <router-link :to="runRoute(data.run.id)" class="font-weight-medium">Your last result</router-link>
    <span class="text-medium-emphasis">
      · {{ formatDateTime(data.run.createdAt)
      }}{{ data.hadOtherSettings ? ' · not of the file as it stands' : '' }}
    </span>
    <HypotheticalMark v-if="data.hypotheticals.length > 0" :names="data.hypotheticals" class="ml-2" />
    <span class="d-block">{{ data.text }}</span>
  </p>
</template>

<style scoped>
.last-result {
  border-left: 2px solid rgba(var(--v-theme-primary), 0.45);
}
</style>
