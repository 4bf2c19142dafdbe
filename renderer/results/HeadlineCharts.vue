<script setup lang="ts">
import { computed, ref } from 'vue';
import { HEADLINE_METRICS, metricChart, sweepChart, sweptAxes, type ShownAnalysis } from '@main/charts';
import { formatPoint } from '@main/lab/contract';
import ChartCard from '../charts/ChartCard.vue';
import ChartGrid from '../charts/ChartGrid.vue';

const { analysis } = defineProps<{ analysis: ShownAnalysis }>();
const point = defineModel<number>('point', { required: true });

const AT_POINT = -1;

const axes = computed(() => sweptAxes(analysis));
const lengths = axes.value.map(({ values }) => values.length);
/** Which axis the charts run along: at first the longest. */
const along = ref(lengths.indexOf(Math.max(...lengths)));
const charts = computed(() =>
  HEADLINE_METRICS.map((metric) => {
    const axis = axes.value[along.value];
    return axis
      ? sweepChart(analysis, metric, axis, point.value, true)
      : metricChart(analysis, metric, point.value);
  }),
);
</script>

<template>
  <div v-if="axes.length > 0 || $slots.controls" class="d-flex flex-wrap align-center ga-3 mt-3">
    <v-btn-toggle
      v-if="axes.length > 0"
      v-model="along"
      mandatory
      role="group"
      aria-label="What the three charts show"
      class="bg-surface"
    >
      <v-btn
        v-for="({ name }, index) in axes"
        :key="name"
        :value="index"
        :aria-pressed="along === index"
        size="small"
      >
        Across {{ name }}
      </v-btn>
      <v-btn :value="AT_POINT" :aria-pressed="along === AT_POINT" size="small">
        At {{ formatPoint(analysis.points[point] ?? {}) }}
      </v-btn>
    </v-btn-toggle>
    <span v-if="along !== AT_POINT" class="flex-1-1-0 text-body-small text-medium-emphasis">
      The rest of the page shows the shaded value. Click another to change it.
    </span>
    <slot name="controls" />
  </div>
  <ChartGrid :columns="3" class="mt-3">
    <ChartCard
      v-for="(spec, index) in charts"
      :key="index"
      :spec="spec"
      :height="256"
      @pick-point="point = $event"
    />
  </ChartGrid>
</template>
