<script setup lang="ts">
import { computed } from 'vue';
import { variantPalette } from '@main/charts/variant-style';
import { useAppearanceStore } from '../app/appearance-store';

/** A variant's name beside the colour that it has in every chart. */
const { name, variants } = defineProps<{ name: string; variants: string[] }>();
const appearance = useAppearanceStore();
const color = computed(() => variantPalette(variants)(name, appearance.theme).colour);
</script>

<template>
  <span class="variant d-inline-flex align-center">
    <span class="swatch" :style="{ background: color }" />
    <span class="text-truncate">{{ name }}</span>
  </span>
</template>

<style scoped>
.variant {
  gap: 6px;
  min-width: 0;
}

.swatch {
  flex: none;
  width: 9px;
  height: 9px;
  border-radius: 2px;
}
</style>
