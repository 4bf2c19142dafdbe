<script setup lang="ts">
import type { ChartConfiguration } from 'chart.js';
import { useTemplateRef } from 'vue';
import type { DatumNotes, ThemeName } from '@main/charts';
import { useAppearanceStore } from '../app/appearance-store';
import { useChart } from './use-chart';

const { config } = defineProps<{
  config: (theme: ThemeName) => ChartConfiguration;
  alt: string;
  height: number;
}>();
const emit = defineEmits<{ pick: [datum: DatumNotes] }>();

const appearance = useAppearanceStore();
const chart = useChart(useTemplateRef('canvas'), () => config(appearance.theme));

function pick(): void {
  const [active] = chart()?.getActiveElements() ?? [];
  if (active) emit('pick', chart()!.data.datasets[active.datasetIndex].data[active.index] as DatumNotes);
}
</script>

<template>
  <div class="chart-canvas" :style="{ height: `${height}px` }">
    <canvas ref="canvas" role="img" :aria-label="alt" @click="pick" />
  </div>
</template>

<style scoped>
.chart-canvas {
  position: relative;
  /* A fraction of a pixel would blur the canvas. */
  width: round(down, 100%, 1px);
  overflow: hidden;
}

/* Out of the flow, so that the box can shrink under it. */
canvas {
  position: absolute;
  width: 100%;
  height: 100%;
}
</style>
