<script setup lang="ts">
import { computed } from 'vue';
import { shadeFor } from '@main/charts';
import { useAppearanceStore } from '../app/appearance-store';
import { PAGE_LOOKS } from '../trial/state-colours';
import { lookOf } from './page-states';

const { letter } = defineProps<{ letter: string; hinted?: boolean; changed?: boolean }>();

const appearance = useAppearanceStore();
const fill = computed(() => shadeFor(lookOf(letter).shades, appearance.theme));
const hint = computed(() => shadeFor(PAGE_LOOKS.hinted.shades, appearance.theme));
</script>

<template>
  <span class="cell mono" :class="{ hinted, changed }" :style="{ '--fill': fill, '--hint': hint }">
    <span v-if="letter !== '.'" class="letter bg-surface">{{ letter }}</span>
  </span>
</template>

<style scoped>
.cell {
  position: relative;
  display: inline-grid;
  flex: none;
  place-items: center;
  width: 32px;
  height: 32px;
  border: var(--hairline);
  border-radius: 4px;
  background: var(--fill);
}

.letter {
  width: 18px;
  border-radius: 9px;
  font-weight: 600;
  line-height: 18px;
  text-align: center;
}

.hinted::after {
  content: '';
  position: absolute;
  inset: auto 0 -10px;
  height: 5px;
  border-radius: 2px;
  background: var(--hint);
}

.changed {
  outline: 2px solid rgb(var(--v-theme-primary));
  outline-offset: 1px;
}
</style>
