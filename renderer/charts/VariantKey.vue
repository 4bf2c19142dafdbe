<script setup lang="ts">
import { computed } from 'vue';
import type { Marker, Palette } from '@main/charts/variant-style';
import { useAppearanceStore } from '../app/appearance-store';

/** A variant's name beside the colour and marker that it has in every chart. A slot replaces the name. */
const { name, palette } = defineProps<{ name: string; palette: Palette }>();

const OUTLINES: Record<Marker, string> = {
  circle: 'M6 2a4 4 0 1 0 0 8a4 4 0 1 0 0-8z',
  triangle: 'M6 2l4.3 7.7H1.7z',
  rect: 'M2.5 2.5h7v7h-7z',
  rectRot: 'M6 1.5l4.5 4.5L6 10.5L1.5 6z',
};

const appearance = useAppearanceStore();
const look = computed(() => palette(name, appearance.theme));
</script>

<template>
  <span class="variant-key d-inline-flex align-center ga-1">
    <svg viewBox="0 0 12 12" width="12" height="12" aria-hidden="true">
      <path
        :d="OUTLINES[look.marker]"
        :fill="look.hollow ? 'none' : look.colour"
        :stroke="look.colour"
        stroke-width="1.5"
      />
    </svg>
    <span class="text-truncate" :title="name"
      ><slot>{{ name }}</slot></span
    >
  </span>
</template>

<style scoped>
.variant-key {
  min-width: 0;
  max-width: 100%;
  vertical-align: bottom;
}

svg {
  flex: none;
}
</style>
