<script setup lang="ts">
import { computed } from 'vue';
import type { Palette } from '@main/charts';
import type { MemoryCensus } from '@main/lab/contract';
import { useAppearanceStore } from '../../app/appearance-store';
import { holderRows, stateRows } from './census-rows';
import FigureTable from './FigureTable.vue';

/** Where every page is at one moment, and who holds most, with the variants side by side. */
const { censuses } = defineProps<{ censuses: (MemoryCensus & { variant: string })[]; palette: Palette }>();

const appearance = useAppearanceStore();
const variants = computed(() => censuses.map(({ variant }) => variant));
const tables = computed(() => ({
  'Largest VMOs': holderRows(censuses.map(({ vmos }) => vmos)),
  'Largest processes': holderRows(censuses.map(({ processes }) => processes)),
  'Memory by state': stateRows(censuses, appearance.theme),
}));
</script>

<template>
  <FigureTable
    v-for="(rows, title) in tables"
    :key="title"
    :title="title"
    :rows="rows"
    :variants="variants"
    :palette="palette"
  />
</template>
