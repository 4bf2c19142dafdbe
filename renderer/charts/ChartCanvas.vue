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

// From the click itself: what Chart.js has hovered lags a frame behind, and a tap hovers nothing.
function pick(event: MouseEvent): void {
  const drawn = chart();
  if (!drawn) return;
  const [hit] = drawn.getElementsAtEventForMode(event, 'nearest', { intersect: false }, true);
  if (hit) emit('pick', drawn.data.datasets[hit.datasetIndex].data[hit.index] as DatumNotes);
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
