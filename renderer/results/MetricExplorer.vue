<script setup lang="ts">
import { computed, ref } from 'vue';
import {
  chartedMetrics,
  heatMapCharts,
  metricChart,
  nameOf,
  sweepChart,
  sweptAxes,
  type ChartedMetric,
  type ShownAnalysis,
} from '@main/charts';
import { METRICS } from '@main/lab/contract';
import ChartCard from '../charts/ChartCard.vue';
import ChartGrid from '../charts/ChartGrid.vue';
import PageSection from '../common/PageSection.vue';

/** Any metric: as heat maps over two axes, as curves along one, or as bars without a sweep. */
const { analysis } = defineProps<{ analysis: ShownAnalysis }>();
const point = defineModel<number>('point', { required: true });

const metricItems = computed(() =>
  chartedMetrics(analysis).map((value) => ({
    value,
    title: nameOf(value).title,
    props: { subtitle: METRICS[value].meaning, maxWidth: 560 },
  })),
);

/** The page has shown the headline metrics, so this opens with the first of these that is not zero. */
const NEXT_METRICS = [
  'compressedPages',
  'refaultedPages',
  'oomRescues',
  'copiedPages',
  'hardFaults',
  'softFaults',
] as const;

const axes = computed(() => sweptAxes(analysis));
const axisItems = computed(() => axes.value.map(({ name }, value) => ({ title: name, value })));
const chosen = ref<ChartedMetric>();
const metric = computed({
  get: () => chosen.value ?? worthShowing.value,
  set: (name) => (chosen.value = name),
});
const worthShowing = computed(
  () =>
    NEXT_METRICS.find((name) => analysis.cells.some(({ totals }) => totals[name]?.max > 0)) ?? 'minFreeBytes',
);
const plane = ref([0, 1]);

function chooseAxis(side: number, axis: number): void {
  if (plane.value[1 - side] === axis) plane.value.reverse();
  else plane.value[side] = axis;
}

const charts = computed(() => {
  if (axes.value.length > 1) {
    const shown = plane.value.map((index) => axes.value[index]);
    return heatMapCharts(analysis, metric.value, shown, point.value, true);
  }
  return [
    ...axes.value.map((axis) => sweepChart(analysis, metric.value, axis, point.value, true)),
    metricChart(analysis, metric.value, point.value),
  ];
});
</script>

<template>
  <PageSection title="All metrics" foldable>
    <template #controls>
      <template v-if="axes.length > 2">
        <v-select
          v-for="(label, side) in ['Horizontal', 'Vertical']"
          :key="label"
          :model-value="plane[side]"
          :label="label"
          :items="axisItems"
          width="150"
          class="flex-0-0"
          bg-color="surface"
          @update:model-value="chooseAxis(side, $event)"
        />
      </template>
      <v-select
        v-model="metric"
        label="Metric"
        :items="metricItems"
        width="250"
        class="flex-0-0"
        bg-color="surface"
      />
    </template>
    <ChartGrid :columns="axes.length > 1 && axes[plane[0]].values.length <= 4 ? 3 : 2">
      <ChartCard v-for="(spec, index) in charts" :key="index" :spec="spec" @pick-point="point = $event" />
    </ChartGrid>
  </PageSection>
</template>
