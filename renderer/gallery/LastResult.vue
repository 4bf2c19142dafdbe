<script setup lang="ts">
import type { ExperimentCard } from '@main/lab/contract';
import { formatDateTime } from '../common/format';
import { onLabEvent } from '../lab/client';
import { useQuery } from '../lab/use-query';
import HypotheticalMark from '../common/HypotheticalMark.vue';
import { runRoute } from '../runs/run-operations';
import { lastResultOf } from './last-result';
import VariantBars from './VariantBars.vue';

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
  <div v-if="data && !error" class="last-result text-body-small mt-1">
    <p class="mb-1">
      <router-link
        :to="runRoute(data.run.id)"
        :title="formatDateTime(data.run.createdAt)"
        class="font-weight-medium text-primary"
        >Your last result</router-link
      >
      <span class="text-medium-emphasis">{{ data.remarks.map((remark) => ` · ${remark}`).join('') }}</span>
      <HypotheticalMark v-if="data.hypotheticals.length > 0" :names="data.hypotheticals" class="ml-2" />
    </p>
    <VariantBars v-if="data.picture" v-bind="data.picture" />
  </div>
</template>

<style scoped>
.last-result {
  max-width: 520px;
}
</style>
