<script setup lang="ts">
import { computed } from 'vue';
import { pointFinder, sweptAxes } from '@main/charts';
import { formatWritten, type Analysis } from '@main/lab/contract';

/** One list for each axis of a sweep. */
const { sweep } = defineProps<{ sweep: Pick<Analysis, 'axes' | 'points'> }>();
const point = defineModel<number>({ required: true });

const findPoint = computed(() => pointFinder(sweep));
const lists = computed(() =>
  sweptAxes(sweep).map(({ name, values }) => ({
    name,
    items: values
      .map((value) => ({
        title: formatWritten(value),
        value: findPoint.value(point.value, { [name]: value }),
      }))
      .filter(({ value }) => value >= 0),
  })),
);
</script>

<template>
  <v-select
    v-for="{ name, items } in lists"
    :key="name"
    v-model="point"
    :label="name"
    :items="items"
    min-width="140"
    max-width="220"
    class="flex-0-0"
  />
</template>
