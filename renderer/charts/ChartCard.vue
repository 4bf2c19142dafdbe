<script setup lang="ts">
import { computed } from 'vue';
import { withoutLegend, type ChartSpec, type DatumNotes } from '@main/charts';
import HelpTip from '../common/HelpTip.vue';
import ChartCanvas from './ChartCanvas.vue';
import SaveImageButton from './SaveImageButton.vue';

/** A `brief` card keeps its caption in the tip. A `keyed` one has no legend, since a table above it has the marks. */
const {
  spec,
  height = 240,
  keyed,
} = defineProps<{ spec: ChartSpec; height?: number; brief?: boolean; keyed?: boolean }>();
const emit = defineEmits<{ pickPoint: [point: number] }>();

const shown = computed(() => (keyed ? withoutLegend(spec) : spec));

function pick({ point }: DatumNotes): void {
  if (point !== undefined) emit('pickPoint', point);
}
</script>

<template>
  <v-card tag="figure" class="chart-card px-4 pt-2 pb-3" :data-chart="spec.id">
    <div class="d-flex align-center ga-1 mr-n2">
      <h3 class="text-title-small">{{ spec.title }}</h3>
      <HelpTip v-if="brief" :subject="spec.title" :text="`${spec.meaning ?? ''} ${spec.caption}`.trim()" />
      <HelpTip v-else-if="spec.meaning" :subject="spec.title" :text="spec.meaning" />
      <v-spacer />
      <slot name="actions" />
      <SaveImageButton :spec="spec" />
    </div>
    <ChartCanvas
      :config="shown.config"
      :alt="`${spec.title}. ${spec.alt}`"
      :height="shown.height ?? height"
      @pick="pick"
    />
    <figcaption v-if="!brief" class="text-body-small text-medium-emphasis mt-2">
      {{ spec.caption }}
    </figcaption>
  </v-card>
</template>

<style scoped>
/* Plots side by side stay level, also where one title takes two lines. */
.chart-card {
  display: grid;
  grid-row: span 3;
  grid-template: subgrid / minmax(0, 1fr);
  row-gap: 0;
}

h3 {
  overflow-wrap: anywhere;
}
</style>
