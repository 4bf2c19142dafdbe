<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { formatCount, LIMITS, type RunSummary } from '@main/lab/contract';
import AppDialog from '../common/AppDialog.vue';
import ErrorState from '../common/ErrorState.vue';
import { useSubmission } from '../common/use-submission';
import { call } from '../lab/client';
import { useQuery } from '../lab/use-query';
import { useRunOperations } from './run-operations';

const { run } = defineProps<{ run: RunSummary }>();
const emit = defineEmits<{ close: [] }>();

const USUAL_MOST_SEEDS = 1000;

const operations = useRunOperations();
const { data: detail } = useQuery(
  () => ({ id: run.id }),
  (request) => call('getRun', request),
);

const pointsText = ref('3');
const points = computed(() => Number(pointsText.value.replace(',', '.').replace('%', '')));
const isPrecisionValid = computed(() => points.value >= 0.1 && points.value <= 50);

const countText = ref<string>();
watch(detail, (loaded) => {
  const seeds = loaded?.seeds.length ?? 0;
  countText.value ??= String(seeds < USUAL_MOST_SEEDS ? USUAL_MOST_SEEDS - seeds : seeds);
});
const count = computed(() => Number(countText.value));
const isCountValid = computed(
  () => Number.isInteger(count.value) && count.value >= 1 && count.value <= LIMITS.trials,
);
const mostSeeds = computed(() => (detail.value?.seeds.length ?? 0) + count.value);
const isValid = computed(() => detail.value !== undefined && isPrecisionValid.value && isCountValid.value);

const outlook = computed(() => {
  if (!detail.value || !isCountValid.value) return undefined;
  const { points, variants, trialsDone, sameEngine } = detail.value;
  const toRun = mostSeeds.value * points.length * variants.length - (sameEngine ? trialsDone : 0);
  return `Up to ${formatCount(mostSeeds.value, 'seed')} in all: ${formatCount(toRun, 'trial')} to run`;
});

const { busy, error, submit } = useSubmission(async () => {
  const request = { id: run.id, precision: points.value / 100, mostSeeds: mostSeeds.value };
  const refined = await call('refineRun', request);
  emit('close');
  await (detail.value?.sameEngine ? operations.show : operations.showAfresh)(refined);
});
</script>

<template>
  <AppDialog title="Add seeds" :width="440" @close="emit('close')" @submit="submit">
    <p>
      Seeds are added until {{ run.variants.length > 1 ? 'each difference in' : '' }} OOM likelihood is known
      this closely.
      <template v-if="detail?.sameEngine === false"
        >Another engine made this run, so every seed runs afresh, in a new run on today’s engine.</template
      >
      <template v-else
        >They make a new run, which reuses the {{ formatCount(run.trialsDone, 'finished trial') }} of this
        one.</template
      >
    </p>
    <v-text-field
      v-model="pointsText"
      label="Precision"
      suffix="points either way"
      inputmode="decimal"
      data-autofocus
      :error-messages="isPrecisionValid ? [] : ['Write a number from 0.1 to 50.']"
    />
    <v-text-field
      v-model="countText"
      label="Seeds to add"
      suffix="at most"
      inputmode="numeric"
      :hint="outlook"
      persistent-hint
      :error-messages="isCountValid || !detail ? [] : [`Write a whole number from 1 to ${LIMITS.trials}.`]"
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
