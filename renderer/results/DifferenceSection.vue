<script setup lang="ts">
import { computed } from 'vue';
import type { Palette, ShownAnalysis } from '@main/charts';
import { pointKey } from '@main/lab/contract';
import VariantKey from '../charts/VariantKey.vue';
import DifferenceTable from './DifferenceTable.vue';
import PageSection from '../common/PageSection.vue';

const { analysis, point } = defineProps<{
  analysis: ShownAnalysis;
  point: number;
  palette: Palette;
  note: string | undefined;
}>();

const contrasts = computed(() => {
  const key = pointKey(analysis.points[point] ?? {});
  return analysis.contrasts.filter((contrast) => pointKey(contrast.point) === key);
});
const chosen = defineModel<string>('variant');
const contrast = computed(
  () => contrasts.value.find(({ variant }) => variant === chosen.value) ?? contrasts.value.at(0),
);
</script>

<template>
  <PageSection title="Differences" :note="note">
    <template #controls><slot name="controls" /></template>
    <v-card v-if="contrast">
      <v-tabs
        v-if="contrasts.length > 1"
        :model-value="contrast.variant"
        class="border-b"
        show-arrows
        @update:model-value="chosen = String($event)"
      >
        <v-tab v-for="{ variant } in contrasts" :key="variant" :value="variant">
          <VariantKey :name="variant" :palette="palette" />
        </v-tab>
      </v-tabs>
      <DifferenceTable
        :contrast="contrast"
        :basis="analysis.aliveWith === undefined ? 'whole' : 'alive'"
        :palette="palette"
      />
    </v-card>
    <v-card v-else class="pa-4 text-medium-emphasis">
      Nothing to compare here until the baseline and another variant each have a finished trial.
    </v-card>
  </PageSection>
</template>
