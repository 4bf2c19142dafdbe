<script setup lang="ts">
import { computed } from 'vue';
import type { BaselineChoice, Comparison } from '@main/lab/contract';

const { comparison, ids } = defineProps<{ comparison: Comparison; ids: string[] }>();
const baseline = defineModel<BaselineChoice>({ required: true });

/** In the order of `ids`, which stays as the baseline changes. */
const choices = computed(() =>
  comparison.runs
    .toSorted((a, b) => ids.indexOf(a.id) - ids.indexOf(b.id))
    .flatMap(({ id, label, name }) => [
      { runId: id, variant: undefined, title: label, props: { subtitle: `Variant by variant: ${name}` } },
      ...comparison.subjects
        .filter(({ runId }) => runId === id)
        .map((subject) => ({
          runId: id,
          variant: subject.variant,
          title: subject.label,
          props: { subtitle: 'Everything against this one' },
        })),
    ])
    .map((choice, value) => ({ ...choice, value })),
);

const chosen = computed({
  get: () =>
    choices.value.findIndex(
      ({ runId, variant }) => runId === comparison.runs[0].id && variant === baseline.value.variant,
    ),
  set: (index) => (baseline.value = choices.value[index]),
});
</script>

<template>
  <v-select v-model="chosen" label="Baseline" :items="choices" width="260" class="flex-0-0" />
</template>
