<script setup lang="ts">
import { computed } from 'vue';
import { variantPalette } from '@main/charts/variant-style';
import { useAppearanceStore } from '../app/appearance-store';
import type { Picture } from './result-picture';

const { caption, bars } = defineProps<Picture>();

const MOST_BARS = 6;

const appearance = useAppearanceStore();
const palette = computed(() => variantPalette(bars.map(({ variant }) => variant)));
const alternative = computed(
  () => `${caption}: ${bars.map(({ variant, figure }) => `${variant} ${figure}`).join(', ')}`,
);
</script>

<template>
  <div class="bars" role="img" :aria-label="alternative">
    <template v-for="{ variant, length, figure } in bars.slice(0, MOST_BARS)" :key="variant">
      <span class="text-truncate" :title="variant">{{ variant }}</span>
      <span class="track">
        <span
          class="bar"
          :style="{ width: `${100 * length}%`, background: palette(variant, appearance.theme).colour }"
        />
      </span>
      <span class="numeric text-right text-no-wrap">{{ figure }}</span>
    </template>
    <span v-if="bars.length > MOST_BARS" class="text-medium-emphasis"
      >and {{ bars.length - MOST_BARS }} more</span
    >
  </div>
</template>

<style scoped>
.bars {
  display: grid;
  grid-template-columns: fit-content(45%) minmax(0, 1fr) auto;
  gap: 2px 10px;
  align-items: center;
}

.track {
  border-radius: 2px;
  background: rgba(var(--v-theme-on-surface), 0.07);
}

.bar {
  display: block;
  min-width: 2px;
  height: 8px;
  border-radius: 2px;
}
</style>
