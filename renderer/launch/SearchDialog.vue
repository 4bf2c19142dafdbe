<script setup lang="ts">
import { computed, reactive, ref, watch } from 'vue';
import {
  formatWritten,
  toErrorData,
  type ExperimentOutline,
  type ExperimentSource,
  type Fill,
  type SettingList,
} from '@main/lab/contract';
import AppDialog from '../common/AppDialog.vue';
import FormError from '../common/FormError.vue';
import { useSubmission } from '../common/use-submission';
import { call } from '../lab/client';
import { useQuery } from '../lab/use-query';
import { useRunOperations } from '../runs/run-operations';
import { searchRanges } from './search-ranges';
import SettingPicker from './SettingPicker.vue';

const { source, outline, settings } = defineProps<{
  source: ExperimentSource;
  outline: ExperimentOutline;
  settings: SettingList;
}>();
const emit = defineEmits<{ close: [] }>();

const operations = useRunOperations();
const ranges = searchRanges(outline.axes, settings);
const parameter = ref<string | null>(ranges[0].name);
const range = computed(() => ranges.find(({ name }) => name === parameter.value));
const bounds = reactive({ low: '', high: '' });
const percent = ref('5');
/** For each sweep axis, the index of the value that it keeps unless it is the one varied. */
const pins = reactive(outline.axes.map(() => 0));

watch(range, (chosen) => ([bounds.low, bounds.high] = [chosen?.low ?? '', chosen?.high ?? '']), {
  immediate: true,
});

const target = computed(() => Number(percent.value.replace(',', '.').replace('%', '')) / 100);
const isTargetValid = computed(() => target.value > 0 && target.value < 1);
const isComplete = computed(
  () =>
    range.value !== undefined && isTargetValid.value && bounds.low.trim() !== '' && bounds.high.trim() !== '',
);

const search = computed(() => {
  const pinned = outline.axes.flatMap(({ name, values }, axis) =>
    name === parameter.value ? [] : [[name, values[pins[axis]]]],
  );
  const overrides = { set: Object.fromEntries(pinned) };
  return { ...bounds, overrides, parameter: parameter.value ?? '', target: target.value };
});

// A range that is half typed has no estimate. What is wrong with it is told on Search.
const { data: estimate } = useQuery(
  () => search.value,
  (request) => call('estimateSearch', { ...source, ...request }).catch(() => undefined),
);

const { busy, error, submit } = useSubmission(async () => {
  const run = await call('startSearch', { ...source, ...search.value });
  emit('close');
  await operations.show(run);
});

// An error is about the values that were sent.
watch(search, () => (error.value = undefined));

/** The range that the dialog began with, for an error about From or To. */
const firstGuess = computed((): Fill | undefined => {
  const { low, high } = range.value ?? {};
  const isOfRange = toErrorData(error.value).problems.some(({ inForm }) =>
    /^(From|To)\b/.test(inForm?.key ?? ''),
  );
  if (!isOfRange || !low || !high || (low === bounds.low && high === bounds.high)) return undefined;
  return { label: `Use ${low} to ${high}`, values: { low, high } };
});

function fill({ low = bounds.low, high = bounds.high, target: share }: Fill['values']): void {
  Object.assign(bounds, { low, high });
  if (share) percent.value = String(Number((Number(share) * 100).toPrecision(6)));
}
</script>

<template>
  <AppDialog title="Find a threshold" @close="emit('close')" @submit="submit">
    <p>
      For each variant, search for the value at which OOM likelihood crosses a target. The search adds seeds
      near the edge, and is saved as a run.
    </p>
    <SettingPicker v-model="parameter" :offers="ranges" label="Vary" />
    <div class="d-flex align-start ga-3">
      <v-text-field
        v-model="bounds.low"
        label="From"
        :suffix="range?.unit"
        maxlength="64"
        class="flex-1-1-0"
      />
      <v-text-field
        v-model="bounds.high"
        label="To"
        :suffix="range?.unit"
        maxlength="64"
        class="flex-1-1-0"
      />
      <v-text-field
        v-model="percent"
        label="Target likelihood"
        suffix="%"
        inputmode="decimal"
        class="flex-1-1-0"
        :error-messages="isTargetValid ? [] : ['Between 0 and 100.']"
      />
    </div>
    <template v-for="({ name, values }, axis) in outline.axes" :key="name">
      <v-select
        v-if="name !== parameter"
        v-model="pins[axis]"
        :items="values.map((value, index) => ({ title: formatWritten(value), value: index }))"
        :label="`Hold ${name} at`"
      />
    </template>
    <p v-if="estimate" class="text-medium-emphasis">{{ estimate.text }}</p>
    <FormError
      v-if="error"
      title="The search did not start"
      :error="error"
      :fallback="firstGuess"
      @fill="fill"
    />
    <template #actions>
      <v-btn @click="emit('close')">Cancel</v-btn>
      <v-btn type="submit" color="primary" variant="flat" :loading="busy" :disabled="!isComplete"
        >Search</v-btn
      >
    </template>
  </AppDialog>
</template>
