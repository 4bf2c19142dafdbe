<script setup lang="ts">
import { computed } from 'vue';
import type { Palette } from '@main/charts';
import { useAppearanceStore } from '../../app/appearance-store';
import VariantKey from '../../charts/VariantKey.vue';
import type { Track } from './track';
import type { Timeline } from './use-timeline';

/** The values under the pointer, or else at the cursor. */
const { track, timeline } = defineProps<{ track: Track; timeline: Timeline; palette: Palette }>();

const appearance = useAppearanceStore();
const readouts = computed(() =>
  track.readouts(timeline.hoverMs.value ?? timeline.cursorMs.value, appearance.theme),
);
</script>

<template>
  <ul class="legend numeric pa-0">
    <li
      v-for="{ name, value, colour, glyph, current, meaning } in readouts"
      :key="name"
      :title="meaning"
      :class="{ current }"
    >
      <span v-if="colour" class="swatch" :style="{ background: colour }" />
      <span v-if="glyph" aria-hidden="true">{{ glyph }}</span>
      <span v-if="colour || glyph" class="text-truncate">{{ name }}</span>
      <VariantKey v-else :name="name" :palette="palette" />
      <b v-if="value" :class="{ idle: /^(0 |ended|–)/.test(value) }">{{ value }}</b>
    </li>
  </ul>
</template>

<style scoped>
.legend {
  display: flex;
  gap: 0 12px;
  min-width: 0;
  font-size: 0.6875rem;
  list-style: none;
}

li {
  display: flex;
  align-items: center;
  gap: 4px;
  min-width: 0;
  color: rgba(var(--v-theme-on-surface), var(--v-medium-emphasis-opacity));
  white-space: nowrap;
}

b,
.current {
  color: rgb(var(--v-theme-on-surface));
  font-weight: 600;
}

.idle {
  color: inherit;
  font-weight: 400;
}

.swatch {
  flex: none;
  width: 9px;
  height: 9px;
  border-radius: 2px;
}
</style>
