<script setup lang="ts">
import { computed, ref } from 'vue';
import { counterOverTimeChart, freeMemoryChart, survivalChart } from '@main/charts';
import type { Analysis, TimeBands } from '@main/lab/contract';
import ChartCard from '../charts/ChartCard.vue';
import ChartGrid from '../charts/ChartGrid.vue';

const { analysis, bands, point } = defineProps<{ analysis: Analysis; bands: TimeBands; point: number }>();

const nearWatermarks = ref(false);
const freeMemory = computed(() => freeMemoryChart(analysis, bands, nearWatermarks.value));
const others = computed(() => [
  survivalChart(analysis, point),
  counterOverTimeChart(analysis, bands, 'evictedPages'),
  counterOverTimeChart(analysis, bands, 'pagerBytes'),
]);
</script>

<template>
  <ChartGrid :columns="2">
    <ChartCard :spec="freeMemory">
      <template #actions>
        <v-btn
          :aria-pressed="nearWatermarks"
          :variant="nearWatermarks ? 'tonal' : 'text'"
          color="primary"
          size="small"
          text="Zoom to watermarks"
          @click="nearWatermarks = !nearWatermarks"
        />
      </template>
    </ChartCard>
    <ChartCard v-for="spec in others" :key="spec.id" :spec="spec" />
  </ChartGrid>
</template>
