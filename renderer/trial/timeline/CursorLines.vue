<script setup lang="ts">
import { computed } from 'vue';
import { spanOf } from './time-range';
import type { Timeline } from './use-timeline';

/** Lies over a plot, so that moving the cursor redraws no canvas. */
const { timeline } = defineProps<{ timeline: Timeline }>();

const lines = computed(() =>
  Object.entries({ hover: timeline.hoverMs.value, cursor: timeline.cursorMs.value }).flatMap(
    ([kind, timeMs]) => {
      const range = timeline.range.value;
      const share = timeMs === undefined ? -1 : (timeMs - range.startMs) / spanOf(range);
      return share < 0 || share > 1 + 1e-9 ? [] : { kind, left: `${share * 100}%` };
    },
  ),
);
</script>

<template>
  <div class="cursor-lines">
    <div v-for="{ kind, left } in lines" :key="kind" :class="kind" :style="{ left }">
      <slot :name="kind" />
    </div>
  </div>
</template>

<style scoped>
.cursor-lines {
  position: absolute;
  inset: 0 0 0 var(--gutter);
  pointer-events: none;
}

.cursor,
.hover {
  position: absolute;
  inset-block: 0;
  width: 1px;
}

.cursor {
  background: rgb(var(--v-theme-on-surface));
}

.hover {
  background: rgba(var(--v-theme-on-surface), 0.35);
}
</style>
