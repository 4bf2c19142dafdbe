<script setup lang="ts">
import type { Palette } from '@main/charts';
import { formatPages } from '@main/lab/contract';
import ExplainedTerm from '../../charts/ExplainedTerm.vue';
import VariantKey from '../../charts/VariantKey.vue';
import type { FigureRow } from './census-rows';

/** Amounts of memory, with a column for each variant. */
defineProps<{ title: string; variants: string[]; rows: FigureRow[]; palette: Palette }>();
</script>

<template>
  <table
    v-if="rows.length > 0"
    class="figures numeric"
    :style="{ minWidth: `${110 + 70 * variants.length}px` }"
  >
    <thead>
      <tr>
        <th scope="col" class="title">{{ title }}</th>
        <th v-for="name in variants" :key="name" scope="col">
          <VariantKey :name="name" :palette="palette" />
        </th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="{ name, meaning, colour, cells } in rows" :key="name">
        <th scope="row" class="text-truncate" :title="meaning ? undefined : name">
          <span v-if="colour" class="swatch" :style="{ background: colour }" />
          <ExplainedTerm :meaning="meaning">{{ name }}</ExplainedTerm>
        </th>
        <td v-for="(cell, index) in cells" :key="index">
          {{ cell ? formatPages(cell.pages) : '–' }}
          <div v-for="note in cell?.notes" :key="note" class="note text-medium-emphasis">{{ note }}</div>
        </td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
.figures {
  width: 100%;
  margin-top: 14px;
  border-collapse: collapse;
  font-size: 0.75rem;
  table-layout: fixed;
}

tr {
  border-bottom: var(--hairline);
}

th,
td {
  padding: 3px 0;
  font-weight: 400;
  text-align: right;
  vertical-align: top;
}

th:first-child {
  width: 116px;
  text-align: left;
}

thead th,
.note {
  font-size: 0.6875rem;
}

thead .title {
  font-size: 0.75rem;
  font-weight: 600;
}

.swatch {
  display: inline-block;
  width: 9px;
  height: 9px;
  margin-right: 6px;
  border-radius: 2px;
}
</style>
