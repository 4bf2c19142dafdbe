<script setup lang="ts">
import { computed } from 'vue';
import { type Agreement } from '@main/lab/contract';
import { agreementTable } from '@main/present';
import BlockTable from '../document/BlockTable.vue';

/** How far each variant of one seed is from the device. */
const { errors } = defineProps<{ errors: Agreement[] }>();

// Without the last column: a fit is judged over all seeds, and against the other sweep points.
const table = computed(() => {
  const { head, rows, numeric } = agreementTable(errors.map((row) => ({ ...row, point: {} })));
  return {
    head: ['Simulated less observed', ...head.slice(1, -1)],
    rows: rows.map((cells) => cells.slice(0, -1)),
    numeric,
  };
});
</script>

<template>
  <section aria-label="Errors against the device" class="errors border-b" tabindex="0">
    <BlockTable :block="{ kind: 'table', name: 'Errors', table }" />
  </section>
</template>

<style scoped>
.errors {
  max-height: 140px;
  overflow-y: auto;
}
</style>
