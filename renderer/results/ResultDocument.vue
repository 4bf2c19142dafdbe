<script setup lang="ts">
import { computed, ref } from 'vue';
import { useRoute, useRouter } from 'vue-router';
import { paletteOf } from '@main/charts';
import { BASIS_LABELS, type Analysis, type TimeBands } from '@main/lab/contract';
import { resultBlocks, type Action, type Block } from '@main/present';
import ErrorState from '../common/ErrorState.vue';
import { unfoldedSections } from '../common/unfolded-sections';
import DocumentBlocks from '../document/DocumentBlocks.vue';
import type { Query } from '../lab/use-query';
import { runRoute } from '../runs/run-operations';
import MetricExplorer from './MetricExplorer.vue';

/** The document of a run or of a comparison. The slot `baseline` goes with its tests. */
const {
  analysis,
  bands,
  notes = [],
} = defineProps<{
  analysis: Analysis;
  bands: Query<TimeBands | undefined>;
  /** To stand beside the answer. */
  notes?: Block[];
  provisional: boolean;
}>();
const point = defineModel<number>('point', { required: true });

const router = useRouter();
if (useRoute().query.basis === 'alive') unfoldedSections.add(BASIS_LABELS.alive);

const nearWatermarks = ref(false);
const blocks = computed(() =>
  resultBlocks(analysis, {
    point: point.value,
    bands: bands.data.value,
    nearWatermarks: nearWatermarks.value,
  }).flatMap((block) => (block.kind === 'answer' ? [block, ...notes] : block)),
);
const variants = computed(() => ({ names: analysis.variants, palette: paletteOf(analysis) }));

function act(action: Action): void {
  if (action.kind === 'point') point.value = action.point;
  else if (action.kind === 'run') void router.push(runRoute(action.id));
}
</script>

<template>
  <DocumentBlocks
    :blocks="blocks"
    :variants="variants"
    :provisional="provisional && analysis.cells.length > 0"
    @action="act"
    @pick-point="point = $event"
  >
    <template #questions><slot name="questions" /></template>
    <template #controls="{ detail }">
      <slot v-if="detail === 'tests'" name="baseline" />
      <v-btn
        v-else-if="detail === 'over-time'"
        :aria-pressed="nearWatermarks"
        :variant="nearWatermarks ? 'tonal' : 'text'"
        color="primary"
        size="small"
        text="Zoom to watermarks"
        @click="nearWatermarks = !nearWatermarks"
      />
    </template>
  </DocumentBlocks>
  <MetricExplorer v-model:point="point" :analysis="analysis" />
  <ErrorState
    v-if="bands.error.value"
    title="The time series could not be read"
    :error="bands.error.value"
    :retry="bands.refresh"
  />
</template>
