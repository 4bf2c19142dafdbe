<script setup lang="ts">
import type { Table } from '@main/lab/contract';

/** A `picks` entry makes its row's name a button. */
const { table, picks = [] } = defineProps<{ table: Table; picks?: (number | undefined)[] }>();
defineEmits<{ pick: [point: number] }>();

const styleOf = (column: number): string => (table.numeric.includes(column) ? 'text-right numeric' : '');
</script>

<template>
  <v-table density="compact">
    <thead>
      <tr>
        <th v-for="(text, column) in table.head" :key="column" scope="col" :class="styleOf(column)">
          {{ text }}
        </th>
      </tr>
    </thead>
    <tbody>
      <tr
        v-for="(cells, row) in table.rows"
        :key="row"
        :class="{ 'font-weight-semibold': table.findings?.includes(row) }"
      >
        <td v-for="(text, column) in cells" :key="column" :class="styleOf(column)">
          <button
            v-if="column === 0 && picks[row] !== undefined"
            type="button"
            class="plain-link pick"
            @click="$emit('pick', picks[row]!)"
          >
            {{ text }}
          </button>
          <template v-else>{{ text }}</template>
        </td>
      </tr>
    </tbody>
  </v-table>
</template>

<style scoped>
.pick {
  color: rgb(var(--v-theme-primary));
  font-weight: inherit;
}
</style>
