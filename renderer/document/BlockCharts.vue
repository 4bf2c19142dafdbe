<script setup lang="ts">
import type { ChartBlock } from '@main/present';
import ChartCard from '../charts/ChartCard.vue';
import ChartGrid from '../charts/ChartGrid.vue';

defineProps<{ block: ChartBlock; variantCount: number }>();
defineEmits<{ pickPoint: [point: number] }>();

const BRIEF_HEIGHT = 180;
/** A longer legend would take most of a brief chart. */
const MOST_LEGEND_ENTRIES = 3;
</script>

<template>
  <div>
    <ChartGrid :columns="block.brief ? 3 : 2">
      <ChartCard
        v-for="spec in block.charts"
        :key="spec.id"
        :spec="spec"
        :brief="block.brief"
        :keyed="block.brief && variantCount > MOST_LEGEND_ENTRIES"
        :height="block.brief ? BRIEF_HEIGHT : undefined"
        @pick-point="$emit('pickPoint', $event)"
      />
    </ChartGrid>
    <p v-if="block.key" class="text-body-small text-medium-emphasis text-right mt-1 mb-n2">{{ block.key }}</p>
  </div>
</template>
