<script setup lang="ts">
/** At most `columns` across, and fewer in a narrow window. */
defineProps<{ columns: number }>();
</script>

<template>
  <div class="chart-grid" :style="{ '--columns': columns }"><slot /></div>
</template>

<style scoped>
.chart-grid {
  --gap: 12px;
  --share: calc((100% - (var(--columns) - 1) * var(--gap)) / var(--columns) - 1px);
  display: grid;
  gap: var(--gap);
  grid-template-columns: repeat(auto-fit, minmax(max(240px, var(--share)), 1fr));
}
</style>
