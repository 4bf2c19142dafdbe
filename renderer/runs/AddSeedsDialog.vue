<script setup lang="ts">
import { computed, ref } from 'vue';
import { formatCount, LIMITS, type RunSummary } from '@main/lab/contract';
import AppDialog from '../common/AppDialog.vue';
import ErrorState from '../common/ErrorState.vue';
import { useSubmission } from '../common/use-submission';
import { call } from '../lab/client';
import { useQuery } from '../lab/use-query';
import { useRunOperations } from './run-operations';

const { run } = defineProps<{ run: RunSummary }>();
const emit = defineEmits<{ close: [] }>();

const operations = useRunOperations();
const { data: detail } = useQuery(
  () => ({ id: run.id }),
  (request) => call('getRun', request),
);
const text = ref('32');
const count = computed(() => Number(text.value));
const isValid = computed(
  () => Number.isInteger(count.value) && count.value >= 1 && count.value <= LIMITS.trials,
);

const outlook = computed(() => {
  if (!detail.value || !isValid.value) return undefined;
  const { seeds, points, variants, trialsDone } = detail.value;
  const seedCount = seeds.length + count.value;
  const toRun = seedCount * points.length * variants.length - trialsDone;
  return `${formatCount(seedCount, 'seed')} in all: ${formatCount(toRun, 'trial')} to run`;
});

const { busy, error, submit } = useSubmission(async () => {
  const extended = await call('addSeeds', { id: run.id, count: count.value });
  emit('close');
  await operations.show(extended);
});
</script>

<template>
  <AppDialog title="Add seeds" :width="440" @close="emit('close')" @submit="submit">
    <p>
      More seeds narrow the intervals. They make a new run, which reuses the
      {{ formatCount(run.trialsDone, 'finished trial') }} of this one.
    </p>
    <v-text-field
      v-model="text"
      label="Seeds to add"
      inputmode="numeric"
      data-autofocus
      :hint="outlook"
      persistent-hint
      :error-messages="isValid ? [] : [`Write a whole number from 1 to ${LIMITS.trials}.`]"
    />
    <ErrorState v-if="error" title="No seeds were added" :error="error" />
    <template #actions>
      <v-btn @click="emit('close')">Cancel</v-btn>
      <v-btn type="submit" color="primary" variant="flat" :loading="busy" :disabled="!isValid"
        >Add and run</v-btn
      >
    </template>
  </AppDialog>
</template>
